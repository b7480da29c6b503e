@NullMarked
package dev.tacit.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
