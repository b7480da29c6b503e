@NullMarked
package dev.tacit.benchmarks.calls;

import org.jspecify.annotations.NullMarked;
