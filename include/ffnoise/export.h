/* Marks what the shared library exports. A DLL takes them from packaging/exports.map. */
#ifndef FFNOISE_EXPORT_H
#define FFNOISE_EXPORT_H

#if defined(__GNUC__) && !defined(_WIN32)
#define FFNOISE_API __attribute__((visibility("default")))
#else
#define FFNOISE_API
#endif

#endif
