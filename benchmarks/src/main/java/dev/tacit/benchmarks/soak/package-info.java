@NullMarked
package dev.tacit.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
