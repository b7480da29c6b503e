@NullMarked
package dev.tacit.benchmarks.heap;

import org.jspecify.annotations.NullMarked;
