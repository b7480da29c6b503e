@NullMarked
package dev.tacit.benchmarks.library;

import org.jspecify.annotations.NullMarked;
