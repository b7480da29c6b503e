@NullMarked
package dev.tacit.benchmarks.stores;

import org.jspecify.annotations.NullMarked;
