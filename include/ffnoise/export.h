/* Marks what the shared library exports. CMake defines ffnoise_EXPORTS while it builds one. The
 * Makefile's objects serve the static library too, so its DLL takes them from
 * packaging/exports.map.
 */
#ifndef FFNOISE_EXPORT_H
#define FFNOISE_EXPORT_H

#if defined(_WIN32) && defined(ffnoise_EXPORTS)
#define FFNOISE_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define FFNOISE_API __attribute__((visibility("default")))
#else
#define FFNOISE_API
#endif

#endif
