// Every GL function that the project calls:
//   FUNCTION(what brought it, in ES 1.1, result, name, (parameters), (their names))
// The function table, the trace and the profile check are all made from this list.
// There is no include guard: define FUNCTION, then include it.
// clang-format off

FUNCTION(later, no, void, ActiveStencilFaceEXT, (Enum face), (face))
FUNCTION(gl13, yes, void, ActiveTexture, (Enum texture), (texture))
FUNCTION(gl10, yes, void, AlphaFunc, (Enum func, float ref), (func, ref))
FUNCTION(later, yes, void, BindBuffer, (Enum target, unsigned buffer), (target, buffer))
FUNCTION(framebuffer_object, no, void, BindFramebuffer,
         (Enum target, unsigned framebuffer),
         (target, framebuffer))
FUNCTION(later, no, void, BindProgramPipeline, (unsigned pipeline), (pipeline))
FUNCTION(framebuffer_object, no, void, BindRenderbuffer,
         (Enum target, unsigned renderbuffer),
         (target, renderbuffer))
FUNCTION(later, no, void, BindSampler, (unsigned unit, unsigned sampler), (unit, sampler))
FUNCTION(gl11, yes, void, BindTexture, (Enum target, unsigned texture), (target, texture))
FUNCTION(later, no, void, BindVertexArray, (unsigned array), (array))
FUNCTION(gl10, no, void, Bitmap,
         (int width, int height, float xorig, float yorig, float xmove, float ymove,
          const Byte* bitmap),
         (width, height, xorig, yorig, xmove, ymove, bitmap))
FUNCTION(imaging, no, void, BlendEquation, (Enum mode), (mode))
FUNCTION(blend_minmax, no, void, BlendEquationEXT, (Enum mode), (mode))
FUNCTION(later, no, void, BlendEquationSeparate,
         (Enum modeRGB, Enum modeAlpha),
         (modeRGB, modeAlpha))
FUNCTION(gl10, yes, void, BlendFunc, (Enum sfactor, Enum dfactor), (sfactor, dfactor))
FUNCTION(later, no, void, BlendFuncSeparate,
         (Enum srcRGB, Enum dstRGB, Enum srcAlpha, Enum dstAlpha),
         (srcRGB, dstRGB, srcAlpha, dstAlpha))
FUNCTION(framebuffer_object, no, Enum, CheckFramebufferStatus, (Enum target), (target))
FUNCTION(later, no, void, ClampColor, (Enum target, Enum clamp), (target, clamp))
FUNCTION(gl10, yes, void, Clear, (unsigned mask), (mask))
FUNCTION(gl10, yes, void, ClearColor,
         (float red, float green, float blue, float alpha),
         (red, green, blue, alpha))
FUNCTION(gl10, no, void, ClearDepth, (double depth), (depth))
FUNCTION(later, yes, void, ClearDepthf, (float d), (d))
FUNCTION(gl10, yes, void, ClearStencil, (int s), (s))
FUNCTION(gl13, yes, void, ClientActiveTexture, (Enum texture), (texture))
FUNCTION(later, no, void, ClipControl, (Enum origin, Enum depth), (origin, depth))
FUNCTION(gl10, yes, void, Color4f,
         (float red, float green, float blue, float alpha),
         (red, green, blue, alpha))
FUNCTION(gl10, yes, void, ColorMask,
         (bool red, bool green, bool blue, bool alpha),
         (red, green, blue, alpha))
FUNCTION(gl10, no, void, ColorMaterial, (Enum face, Enum mode), (face, mode))
FUNCTION(gl11, yes, void, ColorPointer,
         (int size, Enum type, int stride, const void* pointer),
         (size, type, stride, pointer))
FUNCTION(imaging, no, void, ColorTable,
         (Enum target, Enum internalformat, int width, Enum format, Enum type, const void* table),
         (target, internalformat, width, format, type, table))
FUNCTION(imaging, no, void, ColorTableParameterfv,
         (Enum target, Enum pname, const float* params),
         (target, pname, params))
FUNCTION(gl10, no, void, CopyPixels,
         (int x, int y, int width, int height, Enum type),
         (x, y, width, height, type))
FUNCTION(gl11, yes, void, CopyTexSubImage2D,
         (Enum target, int level, int xoffset, int yoffset, int x, int y, int width, int height),
         (target, level, xoffset, yoffset, x, y, width, height))
FUNCTION(framebuffer_object, no, void, DeleteFramebuffers,
         (int n, const unsigned* framebuffers),
         (n, framebuffers))
FUNCTION(framebuffer_object, no, void, DeleteRenderbuffers,
         (int n, const unsigned* renderbuffers),
         (n, renderbuffers))
FUNCTION(gl10, yes, void, CullFace, (Enum mode), (mode))
FUNCTION(gl11, yes, void, DeleteTextures, (int n, const unsigned* textures), (n, textures))
FUNCTION(gl10, yes, void, DepthFunc, (Enum func), (func))
FUNCTION(gl10, yes, void, DepthMask, (bool flag), (flag))
FUNCTION(gl10, no, void, DepthRange, (double n, double f), (n, f))
FUNCTION(later, yes, void, DepthRangef, (float n, float f), (n, f))
FUNCTION(gl10, yes, void, Disable, (Enum cap), (cap))
FUNCTION(gl11, yes, void, DisableClientState, (Enum array), (array))
FUNCTION(later, no, void, DisableVertexAttribArray, (unsigned index), (index))
FUNCTION(gl11, yes, void, DrawArrays, (Enum mode, int first, int count), (mode, first, count))
FUNCTION(gl11, yes, void, DrawElements,
         (Enum mode, int count, Enum type, const void* indices),
         (mode, count, type, indices))
FUNCTION(gl10, no, void, DrawPixels,
         (int width, int height, Enum format, Enum type, const void* pixels),
         (width, height, format, type, pixels))
FUNCTION(gl10, yes, void, Enable, (Enum cap), (cap))
FUNCTION(gl11, yes, void, EnableClientState, (Enum array), (array))
FUNCTION(gl10, no, void, EndList, (), ())
FUNCTION(gl10, no, void, FeedbackBuffer,
         (int size, unsigned type, float* buffer),
         (size, type, buffer))
FUNCTION(gl10, yes, void, Finish, (), ())
FUNCTION(gl10, yes, void, Fogfv, (Enum pname, const float* params), (pname, params))
FUNCTION(framebuffer_object, no, void, FramebufferRenderbuffer,
         (Enum target, Enum attachment, Enum renderbuffertarget, unsigned renderbuffer),
         (target, attachment, renderbuffertarget, renderbuffer))
FUNCTION(gl10, yes, void, FrontFace, (Enum mode), (mode))
FUNCTION(framebuffer_object, no, void, GenFramebuffers,
         (int n, unsigned* framebuffers),
         (n, framebuffers))
FUNCTION(framebuffer_object, no, void, GenRenderbuffers,
         (int n, unsigned* renderbuffers),
         (n, renderbuffers))
FUNCTION(gl11, yes, void, GenTextures, (int n, unsigned* textures), (n, textures))
FUNCTION(imaging, no, void, GetColorTable,
         (Enum target, Enum format, Enum type, void* table),
         (target, format, type, table))
FUNCTION(imaging, no, void, GetColorTableParameteriv,
         (Enum target, Enum pname, int* params),
         (target, pname, params))
FUNCTION(gl10, yes, unsigned, GetError, (), ())
FUNCTION(gl10, yes, void, GetFloatv, (Enum pname, float* data), (pname, data))
FUNCTION(later, no, unsigned, GetHandleARB, (Enum pname), (pname))
FUNCTION(later, no, void, GetFramebufferAttachmentParameteriv,
         (Enum target, Enum attachment, Enum pname, int* params),
         (target, attachment, pname, params))
FUNCTION(gl10, yes, void, GetIntegerv, (Enum pname, int* data), (pname, data))
FUNCTION(gl10, yes, void, GetLightfv,
         (Enum light, Enum pname, float* params),
         (light, pname, params))
FUNCTION(gl10, yes, void, GetMaterialfv,
         (Enum face, Enum pname, float* params),
         (face, pname, params))
FUNCTION(gl10, no, void, GetPixelMapfv, (Enum map, float* values), (map, values))
FUNCTION(gl11, yes, void, GetPointerv, (Enum pname, void** params), (pname, params))
FUNCTION(gl10, yes, const char*, GetString, (Enum name), (name))
FUNCTION(gl10, yes, void, GetTexEnvfv,
         (Enum target, Enum pname, float* params),
         (target, pname, params))
FUNCTION(gl10, yes, void, GetTexEnviv,
         (Enum target, Enum pname, int* params),
         (target, pname, params))
FUNCTION(gl10, yes, Byte, IsEnabled, (Enum cap), (cap))
FUNCTION(gl10, yes, void, LightModelfv, (Enum pname, const float* params), (pname, params))
FUNCTION(gl10, yes, void, Lightfv, (Enum light, Enum pname, const float* params), (light, pname, params))
FUNCTION(gl10, yes, void, LoadMatrixf, (const float* m), (m))
FUNCTION(later, no, void, LockArraysEXT, (int first, int count), (first, count))
FUNCTION(gl10, yes, void, Materialf, (Enum face, Enum pname, float param), (face, pname, param))
FUNCTION(gl10, yes, void, Materialfv,
         (Enum face, Enum pname, const float* params),
         (face, pname, params))
FUNCTION(gl10, yes, void, MatrixMode, (Enum mode), (mode))
FUNCTION(gl13, yes, void, MultiTexCoord4f,
         (Enum target, float s, float t, float r, float q),
         (target, s, t, r, q))
FUNCTION(gl10, no, void, NewList, (unsigned list, Enum mode), (list, mode))
FUNCTION(gl10, yes, void, Normal3f, (float nx, float ny, float nz), (nx, ny, nz))
FUNCTION(gl11, yes, void, NormalPointer,
         (Enum type, int stride, const void* pointer),
         (type, stride, pointer))
FUNCTION(gl10, no, void, PixelMapfv,
         (Enum map, int mapsize, const float* values),
         (map, mapsize, values))
FUNCTION(gl10, yes, void, PixelStorei, (Enum pname, int param), (pname, param))
FUNCTION(gl10, no, void, PixelTransferf, (Enum pname, float param), (pname, param))
FUNCTION(gl10, no, void, PixelZoom, (float xfactor, float yfactor), (xfactor, yfactor))
FUNCTION(later, yes, void, PointParameterfv, (Enum pname, const float* params), (pname, params))
FUNCTION(gl10, yes, void, PointSize, (float size), (size))
FUNCTION(gl10, no, void, PolygonMode, (Enum face, Enum mode), (face, mode))
FUNCTION(gl11, yes, void, PolygonOffset, (float factor, float units), (factor, units))
FUNCTION(gl10, no, void, PopAttrib, (), ())
FUNCTION(gl11, no, void, PopClientAttrib, (), ())
FUNCTION(gl10, yes, void, PopMatrix, (), ())
FUNCTION(gl10, no, void, PushAttrib, (unsigned mask), (mask))
FUNCTION(gl11, no, void, PushClientAttrib, (unsigned mask), (mask))
FUNCTION(gl10, yes, void, PushMatrix, (), ())
FUNCTION(gl10, no, void, RasterPos2f, (float x, float y), (x, y))
FUNCTION(gl10, no, void, ReadBuffer, (Enum src), (src))
FUNCTION(gl10, yes, void, ReadPixels,
         (int x, int y, int width, int height, Enum format, Enum type, void* pixels),
         (x, y, width, height, format, type, pixels))
FUNCTION(gl10, no, void, Rectf, (float x1, float y1, float x2, float y2), (x1, y1, x2, y2))
FUNCTION(gl10, no, int, RenderMode, (Enum mode), (mode))
FUNCTION(framebuffer_object, no, void, RenderbufferStorage,
         (Enum target, Enum internalformat, int width, int height),
         (target, internalformat, width, height))
FUNCTION(gl10, yes, void, Scissor, (int x, int y, int width, int height), (x, y, width, height))
FUNCTION(gl10, yes, void, ShadeModel, (Enum mode), (mode))
FUNCTION(gl10, yes, void, StencilFunc, (Enum func, int ref, unsigned mask), (func, ref, mask))
FUNCTION(gl10, yes, void, StencilMask, (unsigned mask), (mask))
FUNCTION(gl10, yes, void, StencilOp, (Enum fail, Enum zfail, Enum zpass), (fail, zfail, zpass))
FUNCTION(gl11, yes, void, TexCoordPointer,
         (int size, Enum type, int stride, const void* pointer),
         (size, type, stride, pointer))
FUNCTION(gl10, yes, void, TexEnvfv,
         (Enum target, Enum pname, const float* params),
         (target, pname, params))
FUNCTION(gl10, yes, void, TexEnvi, (Enum target, Enum pname, Enum param), (target, pname, param))
FUNCTION(gl10, no, void, TexImage1D,
         (Enum target, int level, Enum internalformat, int width, int border, Enum format,
          Enum type, const void* pixels),
         (target, level, internalformat, width, border, format, type, pixels))
FUNCTION(gl10, yes, void, TexImage2D,
         (Enum target, int level, Enum internalformat, int width, int height, int border,
          Enum format, Enum type, const void* pixels),
         (target, level, internalformat, width, height, border, format, type, pixels))
FUNCTION(gl12, no, void, TexImage3D,
         (Enum target, int level, Enum internalformat, int width, int height, int depth, int border,
          Enum format, Enum type, const void* pixels),
         (target, level, internalformat, width, height, depth, border, format, type, pixels))
FUNCTION(gl10, yes, void, TexParameteri, (Enum target, Enum pname, Enum param), (target, pname, param))
FUNCTION(gl12, no, void, TexSubImage3D,
         (Enum target, int level, int x, int y, int z, int width, int height, int depth,
          Enum format, Enum type, const void* pixels),
         (target, level, x, y, z, width, height, depth, format, type, pixels))
FUNCTION(gl11, yes, void, TexSubImage2D,
         (Enum target, int level, int xoffset, int yoffset, int width, int height, Enum format,
          Enum type, const void* pixels),
         (target, level, xoffset, yoffset, width, height, format, type, pixels))
FUNCTION(later, no, void, UnlockArraysEXT, (), ())
FUNCTION(later, no, void, UseProgram, (unsigned program), (program))
FUNCTION(later, no, void, UseProgramObjectARB, (unsigned programObj), (programObj))
FUNCTION(gl11, yes, void, VertexPointer,
         (int size, Enum type, int stride, const void* pointer),
         (size, type, stride, pointer))
FUNCTION(gl10, yes, void, Viewport, (int x, int y, int width, int height), (x, y, width, height))
