/** Genes from genotypes and phenotypes. */
@Internal
package org.tfisher.spark.source.genotypes;

import org.tfisher.core.Internal;
