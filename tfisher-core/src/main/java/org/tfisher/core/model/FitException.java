package org.tfisher.core.model;

/** A null model that cannot be fitted. The message gives the cause and the remedy. */
public final class FitException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Takes a cause and a remedy, as a phrase that starts in lower case. */
  public FitException(String message) {
    super(message);
  }
}
