/** Genes from single-variant results, with their correlation from a reference panel. */
@Internal
package org.tfisher.spark.source.sumstats;

import org.tfisher.core.Internal;
