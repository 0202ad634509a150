# A book in several files. `make` writes build/book.pdf and build/book.html, and then rebuilds
# only what a change touches. The tools say which files they read, in the depfiles, and --output
# replaces a file only on success.

PICTURES = lock.svg

.PHONY: all clean
.DELETE_ON_ERROR:

all: build/book.pdf build/book.html $(PICTURES:%=build/%)

build/book.tables: book.dtd | build
	dtdcheck $<
	dtdcomp --depfile $@.d --output $@ $<

# A file rather than a pipe: the book is parsed once, and an invalid one stops the build.
build/book.esis: book.sgml build/book.tables
	sgmlnorm --tables build/book.tables --depfile $@.d --output $@ $<

build/book.ms build/book.html: build/book.%: build/book.esis house.rep
	sgmlrepl --input $< --output $@ house.rep $*.rep

build/book.pdf: build/pictures.ms build/book.ms
	groff -Tpdf $^ >$@

# groff takes only PDF pictures, and in its safe mode cannot measure them. This file names each
# one's PDF, with its width and height.
build/pictures.ms: $(PICTURES:%=build/%.pdf) | build
	for picture in $(PICTURES); do \
	    size=$$(pdfinfo build/$$picture.pdf) || exit; \
	    echo "$$size" | awk -v p=$$picture \
	        '/^Page size/ { print ".ds picture!" p, "build/" p ".pdf", $$3, $$5 }'; \
	done >$@

CONVERT.svg = rsvg-convert --format pdf
CONVERT.png = img2pdf
CONVERT.jpg = img2pdf
CONVERT.eps = cat
CONVERT.pdf = cat

# Ghostscript writes the plain kind of PDF that groff can read.
$(PICTURES:%=build/%.pdf): build/%.pdf: %
	mkdir -p $(@D)
	$(CONVERT$(suffix $<)) $< >$@.in
	ps2pdf14 -dEPSCrop -dAutoRotatePages=/None -dAutoFilterColorImages=false \
	    -dColorImageFilter=/FlateEncode $@.in $@

$(PICTURES:%=build/%): build/%: %
	mkdir -p $(@D) && cp $< $@

build:
	mkdir -p $@

clean:
	rm -rf build

-include $(wildcard build/*.d)
