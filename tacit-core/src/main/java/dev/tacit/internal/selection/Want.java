package dev.tacit.internal.selection;

import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;

/** A field of one entity that a reader lacks, and what it may read beneath. */
public record Want(ObjectType type, String key, FieldKey field, Selection beneath) {}
