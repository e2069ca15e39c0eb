/* Undoes gengen.enter.h. */
#ifdef __cplusplus
}
#else
#undef NULL
#pragma pop_macro("NULL")
#endif
#undef assert
#undef static_assert
#pragma pop_macro("static_assert")
#pragma pop_macro("assert")

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#endif
