@NullMarked
package dev.tacit.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
