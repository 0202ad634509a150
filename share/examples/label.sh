#!/bin/sh
# usage: label.sh WORD
for old in IMG_*.JPG; do
    [ -e "$old" ] || continue
    number=${old#*_}
    new=$1-${number%.*}.jpg
    [ -e "$new" ] || mv -- "$old" "$new"
done
