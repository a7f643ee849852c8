/** Genes from score statistics and their covariance, of one study or added over several. */
@Internal
package org.tfisher.spark.source.scores;

import org.tfisher.core.Internal;
