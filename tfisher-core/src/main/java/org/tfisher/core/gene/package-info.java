/** One gene: from scores and their correlation, through selection and whitening, to a p-value. */
@Internal
package org.tfisher.core.gene;

import org.tfisher.core.Internal;
