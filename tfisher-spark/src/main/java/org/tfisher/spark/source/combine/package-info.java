/** Groups of independent p-values from any table. */
@Internal
package org.tfisher.spark.source.combine;

import org.tfisher.core.Internal;
