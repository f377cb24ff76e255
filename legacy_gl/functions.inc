// Every GL function that the project calls:
//   FUNCTION(what brought it, result, name, (parameters), (their names))
// The function table, the trace and the profile check are all made from this list.
// There is no include guard: define FUNCTION, then include it.
// clang-format off

FUNCTION(gl10, void, AlphaFunc, (Enum func, float ref), (func, ref))
FUNCTION(gl11, void, BindTexture, (Enum target, unsigned texture), (target, texture))
FUNCTION(gl10, void, Bitmap,
         (int width, int height, float xorig, float yorig, float xmove, float ymove,
          const Byte* bitmap),
         (width, height, xorig, yorig, xmove, ymove, bitmap))
FUNCTION(imaging, void, BlendEquation, (Enum mode), (mode))
FUNCTION(gl10, void, BlendFunc, (Enum sfactor, Enum dfactor), (sfactor, dfactor))
FUNCTION(gl10, void, Clear, (unsigned mask), (mask))
FUNCTION(gl10, void, ClearColor,
         (float red, float green, float blue, float alpha),
         (red, green, blue, alpha))
FUNCTION(gl10, void, Color4f,
         (float red, float green, float blue, float alpha),
         (red, green, blue, alpha))
FUNCTION(gl10, void, ColorMask,
         (bool red, bool green, bool blue, bool alpha),
         (red, green, blue, alpha))
FUNCTION(imaging, void, ColorTable,
         (Enum target, Enum internalformat, int width, Enum format, Enum type, const void* table),
         (target, internalformat, width, format, type, table))
FUNCTION(imaging, void, ColorTableParameterfv,
         (Enum target, Enum pname, const float* params),
         (target, pname, params))
FUNCTION(gl10, void, CopyPixels,
         (int x, int y, int width, int height, Enum type),
         (x, y, width, height, type))
FUNCTION(gl11, void, CopyTexSubImage2D,
         (Enum target, int level, int xoffset, int yoffset, int x, int y, int width, int height),
         (target, level, xoffset, yoffset, x, y, width, height))
FUNCTION(gl11, void, DeleteTextures, (int n, const unsigned* textures), (n, textures))
FUNCTION(gl10, void, DepthFunc, (Enum func), (func))
FUNCTION(gl10, void, DepthMask, (bool flag), (flag))
FUNCTION(gl10, void, Disable, (Enum cap), (cap))
FUNCTION(gl11, void, DisableClientState, (Enum array), (array))
FUNCTION(gl11, void, DrawArrays, (Enum mode, int first, int count), (mode, first, count))
FUNCTION(gl11, void, DrawElements,
         (Enum mode, int count, Enum type, const void* indices),
         (mode, count, type, indices))
FUNCTION(gl10, void, DrawPixels,
         (int width, int height, Enum format, Enum type, const void* pixels),
         (width, height, format, type, pixels))
FUNCTION(gl10, void, Enable, (Enum cap), (cap))
FUNCTION(gl11, void, EnableClientState, (Enum array), (array))
FUNCTION(gl10, void, Finish, (), ())
FUNCTION(gl11, void, GenTextures, (int n, unsigned* textures), (n, textures))
FUNCTION(imaging, void, GetColorTable,
         (Enum target, Enum format, Enum type, void* table),
         (target, format, type, table))
FUNCTION(imaging, void, GetColorTableParameteriv,
         (Enum target, Enum pname, int* params),
         (target, pname, params))
FUNCTION(gl10, unsigned, GetError, (), ())
FUNCTION(gl10, void, GetFloatv, (Enum pname, float* data), (pname, data))
FUNCTION(gl10, void, GetIntegerv, (Enum pname, int* data), (pname, data))
FUNCTION(gl10, void, GetPixelMapfv, (Enum map, float* values), (map, values))
FUNCTION(gl10, const char*, GetString, (Enum name), (name))
FUNCTION(gl10, Byte, IsEnabled, (Enum cap), (cap))
FUNCTION(gl10, void, LightModelfv, (Enum pname, const float* params), (pname, params))
FUNCTION(gl10, void, LightModeli, (Enum pname, int param), (pname, param))
FUNCTION(gl10, void, Lightfv, (Enum light, Enum pname, const float* params), (light, pname, params))
FUNCTION(gl10, void, LoadMatrixf, (const float* m), (m))
FUNCTION(gl10, void, Materialf, (Enum face, Enum pname, float param), (face, pname, param))
FUNCTION(gl10, void, Materialfv,
         (Enum face, Enum pname, const float* params),
         (face, pname, params))
FUNCTION(gl10, void, MatrixMode, (Enum mode), (mode))
FUNCTION(gl11, void, NormalPointer,
         (Enum type, int stride, const void* pointer),
         (type, stride, pointer))
FUNCTION(gl10, void, PixelMapfv,
         (Enum map, int mapsize, const float* values),
         (map, mapsize, values))
FUNCTION(gl10, void, PixelStorei, (Enum pname, int param), (pname, param))
FUNCTION(gl10, void, PixelTransferf, (Enum pname, float param), (pname, param))
FUNCTION(gl10, void, PixelZoom, (float xfactor, float yfactor), (xfactor, yfactor))
FUNCTION(gl10, void, PolygonMode, (Enum face, Enum mode), (face, mode))
FUNCTION(gl10, void, PopAttrib, (), ())
FUNCTION(gl11, void, PopClientAttrib, (), ())
FUNCTION(gl10, void, PushAttrib, (unsigned mask), (mask))
FUNCTION(gl11, void, PushClientAttrib, (unsigned mask), (mask))
FUNCTION(gl10, void, RasterPos2f, (float x, float y), (x, y))
FUNCTION(gl10, void, ReadBuffer, (Enum src), (src))
FUNCTION(gl10, void, ReadPixels,
         (int x, int y, int width, int height, Enum format, Enum type, void* pixels),
         (x, y, width, height, format, type, pixels))
FUNCTION(gl10, void, StencilFunc, (Enum func, int ref, unsigned mask), (func, ref, mask))
FUNCTION(gl10, void, StencilMask, (unsigned mask), (mask))
FUNCTION(gl10, void, StencilOp, (Enum fail, Enum zfail, Enum zpass), (fail, zfail, zpass))
FUNCTION(gl11, void, TexCoordPointer,
         (int size, Enum type, int stride, const void* pointer),
         (size, type, stride, pointer))
FUNCTION(gl10, void, TexEnvi, (Enum target, Enum pname, Enum param), (target, pname, param))
FUNCTION(gl10, void, TexImage1D,
         (Enum target, int level, Enum internalformat, int width, int border, Enum format,
          Enum type, const void* pixels),
         (target, level, internalformat, width, border, format, type, pixels))
FUNCTION(gl10, void, TexImage2D,
         (Enum target, int level, Enum internalformat, int width, int height, int border,
          Enum format, Enum type, const void* pixels),
         (target, level, internalformat, width, height, border, format, type, pixels))
FUNCTION(gl12, void, TexImage3D,
         (Enum target, int level, Enum internalformat, int width, int height, int depth, int border,
          Enum format, Enum type, const void* pixels),
         (target, level, internalformat, width, height, depth, border, format, type, pixels))
FUNCTION(gl10, void, TexParameteri, (Enum target, Enum pname, Enum param), (target, pname, param))
FUNCTION(gl11, void, VertexPointer,
         (int size, Enum type, int stride, const void* pointer),
         (size, type, stride, pointer))
FUNCTION(gl10, void, Viewport, (int x, int y, int width, int height), (x, y, width, height))
