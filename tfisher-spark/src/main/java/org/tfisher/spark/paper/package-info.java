/** The figures of the TFisher paper, recomputed. */
@Internal
package org.tfisher.spark.paper;

import org.tfisher.core.Internal;
