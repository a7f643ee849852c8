/** Combines independent p-values. Start at {@link TFisher}, or at {@link Family} for its kin. */
package org.tfisher.core.combine;
