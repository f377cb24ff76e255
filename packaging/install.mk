# install, install-lib, uninstall and dist.

PREFIX     ?= /usr/local
BINDIR     ?= $(PREFIX)/bin
LIBDIR     ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR    ?= $(PREFIX)/share

.PHONY: install install-lib install-package-files uninstall dist

# The value of a macro, under the compiler and the flags that build the library.
macro = $(shell echo | $(CXX) $(CPPFLAGS) $(CXXFLAGS) -xc++ -include cstddef -dM -E - | sed -n 's/^.define $(1) //p')
CXX_LIBRARY = $(if $(call macro,_LIBCPP_VERSION),c++,stdc++)

# $(call fill,TEMPLATE,FOLDER)
fill = install -d "$(DESTDIR)$(2)" && \
       sed -e 's|@VERSION@|$(VERSION)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
           -e 's|@BINDIR@|$(BINDIR)|; s|@SHARED@|$(notdir $(SHARED))|; s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
           -e 's|@CXX_LIBRARY@|$(CXX_LIBRARY)|; s|@POINTER_BYTES@|$(call macro,__SIZEOF_POINTER__)|' \
         packaging/$(1).in > "$(DESTDIR)$(2)/$(1)" && chmod 644 "$(DESTDIR)$(2)/$(1)"

install-lib: lib install-package-files
	install -d "$(DESTDIR)$(LIBDIR)" "$(DESTDIR)$(INCLUDEDIR)/ffnoise"
	install -m 644 include/ffnoise/* "$(DESTDIR)$(INCLUDEDIR)/ffnoise"
ifdef WINDOWS
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 $(SHARED) $(RUNTIME_DLLS) "$(DESTDIR)$(BINDIR)"
	install -m 644 $(BUILD)/libffnoise.a $(BUILD)/libffnoise.dll.a "$(DESTDIR)$(LIBDIR)"
else
	install -m 644 $(BUILD)/libffnoise.a $(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(SHARED)) "$(DESTDIR)$(LIBDIR)/libffnoise.so"
endif

install-package-files: | lib
	@$(call fill,ffnoise.pc,$(LIBDIR)/pkgconfig)
	@$(call fill,ffnoiseConfig.cmake,$(LIBDIR)/cmake/ffnoise)
	@$(call fill,ffnoiseConfigVersion.cmake,$(LIBDIR)/cmake/ffnoise)

install: install-lib $(BUILD)/ffnoise $(IMAGING)
	install -m 644 $(IMAGING) "$(DESTDIR)$(LIBDIR)"
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(DATADIR)/doc/ffnoise/pictures"
	install -m 755 $(BUILD)/ffnoise "$(DESTDIR)$(BINDIR)"
	install -m 644 LICENSE docs/*.md "$(DESTDIR)$(DATADIR)/doc/ffnoise"
	install -m 644 docs/pictures/* "$(DESTDIR)$(DATADIR)/doc/ffnoise/pictures"
	@$(call fill,ffnoise.1,$(DATADIR)/man/man1)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/ffnoise" "$(DESTDIR)$(DATADIR)/man/man1/ffnoise.1" \
	  "$(DESTDIR)$(BINDIR)/$(notdir $(SHARED))" \
	  $(foreach file,libffnoise.a libffnoise.dll.a libffnoise.so $(notdir $(SHARED) $(IMAGING)) pkgconfig/ffnoise.pc,"$(DESTDIR)$(LIBDIR)/$(file)")
	rm -rf "$(DESTDIR)$(INCLUDEDIR)/ffnoise" "$(DESTDIR)$(LIBDIR)/cmake/ffnoise" \
	  "$(DESTDIR)$(DATADIR)/doc/ffnoise"

DISTRIBUTED := Makefile CMakeLists.txt pyproject.toml README.md LICENSE .ci .clang-format .clang-tidy .flake8 \
               include core noise materials evaluate legacy_gl stencil colormatrix multipass atlas surface_cache api scenes \
               apps tests mesa_ci docs packaging python

dist:
	@mkdir -p $(BUILD)
	tar --transform 's|^|ffnoise-$(VERSION)/|' --owner=0 --group=0 --sort=name --exclude=__pycache__ \
	  -czf $(BUILD)/ffnoise-$(VERSION).tar.gz $(DISTRIBUTED)
