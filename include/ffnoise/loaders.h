/* Lets ffnoise_renderer_new take each window system's loader with no cast. ffnoise.h includes it.
 * It needs C++11, C11, or any C under GCC or Clang.
 *
 * Loaders differ only in the types of their pointers, and can be called alike. But on 32-bit
 * Windows they are __stdcall, so there a function of the usual kind stands between. */
#ifndef FFNOISE_LOADERS_H
#define FFNOISE_LOADERS_H

/* NOLINTBEGIN: this is C, and its macros take types. */
/* clang-format off */
#if defined(__cplusplus) && (__cplusplus >= 201103L || defined(_MSC_VER))
extern "C++" {

/* Also for what becomes an ffnoise_loader: NULL, or a lambda. */
inline ffnoise_loader ffnoise_loader_from(ffnoise_loader loader) { return loader; }

template <class Result, class Letter>
ffnoise_loader ffnoise_loader_from(Result (*loader)(const Letter*)) {
  return reinterpret_cast<ffnoise_loader>(reinterpret_cast<ffnoise_gl_function>(loader));
}

#if defined(_WIN32) && !defined(_WIN64)
template <class Result>
ffnoise_loader ffnoise_loader_from(Result (__stdcall* loader)(const char*)) {
  static Result (__stdcall* given)(const char*);
  given = loader;
  return [](const char* name) { return reinterpret_cast<ffnoise_gl_function>(given(name)); };
}
#endif
}

#define ffnoise_renderer_new(loader, ...) ffnoise_renderer_new(ffnoise_loader_from(loader), __VA_ARGS__)

#elif !defined(__cplusplus) && (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5) || \
                                (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L))

#if defined(__GNUC__)
#define FFNOISE_INLINE static __inline__
#define FFNOISE_GENERIC __extension__ _Generic
#else
#define FFNOISE_INLINE static inline
#define FFNOISE_GENERIC _Generic
#endif

/* Each defines ffnoise_from_##kind, for an ffnoise_##kind##_loader. */
#define FFNOISE_CAST_FROM(kind)                                                        \
  FFNOISE_INLINE ffnoise_loader ffnoise_from_##kind(ffnoise_##kind##_loader loader) {  \
    return (ffnoise_loader)(ffnoise_gl_function)loader;                                \
  }
#define FFNOISE_CALL_FROM(kind)                                                        \
  static ffnoise_##kind##_loader ffnoise_##kind##_given;                               \
  FFNOISE_INLINE ffnoise_gl_function ffnoise_##kind##_call(const char* name) {         \
    return (ffnoise_gl_function)ffnoise_##kind##_given(name);                          \
  }                                                                                    \
  FFNOISE_INLINE ffnoise_loader ffnoise_from_##kind(ffnoise_##kind##_loader loader) {  \
    ffnoise_##kind##_given = loader;                                                   \
    return ffnoise_##kind##_call;                                                      \
  }

typedef void* (*ffnoise_sdl_loader)(const char*);
typedef ffnoise_gl_function (*ffnoise_glx_loader)(const unsigned char*);
FFNOISE_INLINE ffnoise_loader ffnoise_from_plain(ffnoise_loader loader) { return loader; }
FFNOISE_CAST_FROM(sdl)
FFNOISE_CAST_FROM(glx)

#if defined(_WIN64)
typedef intptr_t (*(*ffnoise_wgl_loader)(const char*))(void);
FFNOISE_CAST_FROM(wgl)
#define FFNOISE_WINDOWS_LOADERS ffnoise_wgl_loader: ffnoise_from_wgl,
#elif defined(_WIN32)
typedef int (__stdcall* (__stdcall* ffnoise_wgl_loader)(const char*))(void);
typedef ffnoise_gl_function (__stdcall* ffnoise_egl_loader)(const char*);
FFNOISE_CALL_FROM(wgl)
FFNOISE_CALL_FROM(egl)
#define FFNOISE_WINDOWS_LOADERS ffnoise_wgl_loader: ffnoise_from_wgl, ffnoise_egl_loader: ffnoise_from_egl,
#else
#define FFNOISE_WINDOWS_LOADERS
#endif

#define ffnoise_renderer_new(loader, profile)                            \
  ffnoise_renderer_new((FFNOISE_GENERIC((loader),                        \
                           ffnoise_sdl_loader: ffnoise_from_sdl,         \
                           ffnoise_glx_loader: ffnoise_from_glx,         \
                           FFNOISE_WINDOWS_LOADERS                       \
                           default: ffnoise_from_plain))(loader),        \
                       profile)

#endif
/* clang-format on */
/* NOLINTEND */

#endif
