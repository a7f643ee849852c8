/** From inputs to genes: each source sends every gene its variants, scores and covariance. */
@Internal
package org.tfisher.spark.source;

import org.tfisher.core.Internal;
