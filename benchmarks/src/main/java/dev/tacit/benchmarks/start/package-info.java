@NullMarked
package dev.tacit.benchmarks.start;

import org.jspecify.annotations.NullMarked;
