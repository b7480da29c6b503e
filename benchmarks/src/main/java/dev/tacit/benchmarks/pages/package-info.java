@NullMarked
package dev.tacit.benchmarks.pages;

import org.jspecify.annotations.NullMarked;
