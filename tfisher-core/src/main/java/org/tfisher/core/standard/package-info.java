/** The standard gene tests that can run beside oTFisher: burden, SKAT and ACAT-V. */
@Internal
package org.tfisher.core.standard;

import org.tfisher.core.Internal;
