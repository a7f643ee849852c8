/** From genotypes to scores: null models, sparse products and saddlepoint tails. */
@Internal
package org.tfisher.core.model;

import org.tfisher.core.Internal;
