/* Comes before the code of each instance, and after it with GENGEN_LEAVE. In between, the program's own names draw
   no warning about the instance's, and assert is the standard one. */
#ifndef GENGEN_LEAVE
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wredundant-decls"
#pragma GCC diagnostic ignored "-Wkeyword-macro"
#pragma GCC diagnostic ignored "-Wattributes"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Waddress-of-packed-member"
#ifndef __cplusplus
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"
#endif
#endif
#pragma push_macro("assert")
#pragma push_macro("static_assert")
#undef assert
#undef static_assert
#if __STDC_HOSTED__
#include <assert.h>
#else
#define assert GENGEN_CHECK
#endif
#ifdef __cplusplus
extern "C" {
#else
/* Around each NULL from a system header, gcc's preprocessor writes two line markers. */
#pragma push_macro("NULL")
#undef NULL
#define NULL ((void *)0)
#endif
#else
#undef GENGEN_LEAVE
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
#endif
