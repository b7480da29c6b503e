@NullMarked
package dev.tacit.benchmarks.threads;

import org.jspecify.annotations.NullMarked;
