# A book in several files. `make` writes build/book.pdf and build/book.html, and then rebuilds
# only what a change touches. The tools say which files they read, in the depfiles, and --output
# replaces a file only on success.

.PHONY: all clean
.DELETE_ON_ERROR:

all: build/book.pdf build/book.html

build/book.tables: book.dtd | build
	dtdcheck $<
	dtdcomp --depfile $@.d --output $@ $<

# A file rather than a pipe: the book is parsed once, and an invalid one stops the build.
build/book.esis: book.sgml build/book.tables
	sgmlnorm --tables build/book.tables --depfile $@.d --output $@ $<

build/book.ms build/book.html: build/book.%: build/book.esis house.rep
	sgmlrepl --input $< --output $@ house.rep $*.rep

build/book.pdf: build/book.ms
	groff -Tpdf $< >$@

build:
	mkdir -p $@

clean:
	rm -rf build

-include $(wildcard build/*.d)
