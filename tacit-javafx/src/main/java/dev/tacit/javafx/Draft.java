package dev.tacit.javafx;

import javafx.beans.property.ReadOnlyBooleanProperty;

/**
 * A field that is bound to a control in both directions. The control follows the field until the
 * user changes it. From then on the user's value overrides the field in the cache, so every watch
 * shows it and no refetch loses it. That lasts until {@link #clear}, until the user restores the
 * old value, or until the owner leaves its window. Nothing is sent. Use it on the FX thread.
 */
public final class Draft implements AutoCloseable {
  private final FieldBinding<?, ?, ?> binding;

  Draft(FieldBinding<?, ?, ?> binding) {
    this.binding = binding;
  }

  /** Whether the control holds a change by the user. */
  public ReadOnlyBooleanProperty editedProperty() {
    return binding.edited.getReadOnlyProperty();
  }

  public boolean isEdited() {
    return binding.edited.get();
  }

  /** Drops the user's change, and shows the server's value: to cancel, and after saving. */
  public void clear() {
    FxThread.check("Clearing a draft");
    binding.clear();
  }

  /** The watch that loads the field, for its state or a {@link WatchPane}. Its value is opaque. */
  public ObservableWatch<?> watch() {
    return binding.watch;
  }

  /** Takes the user's change out of the cache, and unbinds the control for good. */
  @Override
  public void close() {
    binding.watch.close();
  }
}
