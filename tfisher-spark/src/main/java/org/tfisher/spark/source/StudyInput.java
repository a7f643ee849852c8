package org.tfisher.spark.source;

import org.jspecify.annotations.Nullable;

/**
 * What the user gave for one study.
 *
 * @param covariance null if the variants are declared independent
 */
public record StudyInput(Input scores, @Nullable Input covariance) {}
