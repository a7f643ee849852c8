/** TFisher and oTFisher for independent p-values. Start at {@link TFisher}. */
package org.tfisher.core.combine;
