/** Readers of genotype files: bed, PGEN, BGEN and VCF. */
@Internal
package org.tfisher.spark.format.genotype;

import org.tfisher.core.Internal;
