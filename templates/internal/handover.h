/* Who drops what when a value is handed to a container and does not end up in it.

   A type without a `store` hook is moved in, and one with that hook is copied in. A Pair can be
   half of each, so it answers for its members through two private hooks. */
#pragma gengen template GengenHandover(T)

/* Undoes T_store(slot, value): releases what was copied, and leaves the caller what was moved. */
static inline void gengen_handover_unstore(T *slot) {
#if T_has_gengen_unstore
    T_gengen_unstore(slot);
#elif T_has_store
    T_drop(slot);
#else
    (void)slot;
#endif
}

/* Consumes a value that was never stored: drops what T_store would have moved. */
static inline void gengen_handover_discard(T *value) {
#if T_has_gengen_discard
    T_gengen_discard(value);
#elif T_has_store
    (void)value;
#else
    T_drop(value);
#endif
}
#pragma gengen end
