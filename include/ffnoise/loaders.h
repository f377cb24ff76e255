/* Lets ffnoise_renderer_new take each window system's loader with no cast. ffnoise.h includes it.
 * It needs C++, C11, or any C under GCC or Clang. */
#ifndef FFNOISE_LOADERS_H
#define FFNOISE_LOADERS_H

/* NOLINTBEGIN: this is C, and its macros take types. */
#if defined(__cplusplus)

template <class Loader, class Letter>
ffnoise_gl_function ffnoise_call_loader(ffnoise_gl_function loader, const char* name) {
  return reinterpret_cast<ffnoise_gl_function>(
      reinterpret_cast<Loader>(loader)(reinterpret_cast<const Letter*>(name)));
}

#define FFNOISE_TAKE_LOADERS(convention)                                            \
  template <class Result, class Letter>                                             \
  ffnoise_renderer* ffnoise_renderer_new(Result(convention* loader)(const Letter*), \
                                         const char* profile) {                     \
    return ffnoise_renderer_new_with(                                               \
        ffnoise_call_loader<Result(convention*)(const Letter*), Letter>,            \
        reinterpret_cast<ffnoise_gl_function>(loader), profile);                    \
  }

FFNOISE_TAKE_LOADERS()
#if defined(_WIN32) && !defined(_WIN64)
FFNOISE_TAKE_LOADERS(__stdcall)
#endif

#elif defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5) || \
    (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L)

#if defined(__GNUC__)
#define FFNOISE_INLINE static __inline__
#define FFNOISE_EXTENSION __extension__
#else
#define FFNOISE_INLINE static inline
#define FFNOISE_EXTENSION
#endif

/* Defines type##_new, for a loader of that type. */
#define FFNOISE_TAKE_LOADER(type, Letter)                                                        \
  FFNOISE_INLINE ffnoise_gl_function type##_call(ffnoise_gl_function loader, const char* name) { \
    return FFNOISE_EXTENSION(ffnoise_gl_function)((type)loader)((const Letter*)name);            \
  }                                                                                              \
  FFNOISE_INLINE ffnoise_renderer* type##_new(type loader, const char* profile) {                \
    return ffnoise_renderer_new_with(type##_call, (ffnoise_gl_function)loader, profile);         \
  }

typedef void* (*ffnoise_sdl_loader)(const char*);
typedef ffnoise_gl_function (*ffnoise_glx_loader)(const unsigned char*);
FFNOISE_TAKE_LOADER(ffnoise_sdl_loader, char)
FFNOISE_TAKE_LOADER(ffnoise_glx_loader, unsigned char)

#if defined(_WIN32)
typedef intptr_t(__stdcall*(__stdcall* ffnoise_wgl_loader)(const char*))(void);
FFNOISE_TAKE_LOADER(ffnoise_wgl_loader, char)
#endif
#if defined(_WIN32) && !defined(_WIN64)
typedef ffnoise_gl_function(__stdcall* ffnoise_egl_loader)(const char*);
FFNOISE_TAKE_LOADER(ffnoise_egl_loader, char)
#define FFNOISE_WINDOWS_LOADERS \
  ffnoise_wgl_loader:           \
  ffnoise_wgl_loader_new, ffnoise_egl_loader : ffnoise_egl_loader_new,
#elif defined(_WIN32)
#define FFNOISE_WINDOWS_LOADERS \
  ffnoise_wgl_loader:           \
  ffnoise_wgl_loader_new,
#else
#define FFNOISE_WINDOWS_LOADERS
#endif

/* clang-format off */
#define ffnoise_renderer_new(loader, profile)                   \
  (FFNOISE_EXTENSION _Generic((loader),                         \
       ffnoise_sdl_loader: ffnoise_sdl_loader_new,              \
       ffnoise_glx_loader: ffnoise_glx_loader_new,              \
       FFNOISE_WINDOWS_LOADERS default: ffnoise_renderer_new))(loader, profile)
/* clang-format on */

#endif
/* NOLINTEND */

#endif
