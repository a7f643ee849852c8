/** A gene's genotype calls, read by the task that tests it: a study's, or a panel's. */
@Internal
package org.tfisher.spark.source.calls;

import org.tfisher.core.Internal;
