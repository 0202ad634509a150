#!/usr/bin/env bats
# feed.xg beside Python's feedparser, on the feeds that come with Perl's XML::RSS.

load ../helper

EXAMPLES=/usr/share/doc/libxml-rss-perl/examples

@test "each entry has the ID, title, link, time and summary that feedparser finds" {
    [ -d "$EXAMPLES" ] || skip "the examples of libxml-rss-perl are not installed"
    /usr/bin/python3 -c 'import feedparser' || skip "python3-feedparser is not installed"
    run -0 /usr/bin/python3 - "$EXAMPLES"/*/*.{rdf,xml} "$ROOT/share/examples/news.rss" <<'END'
import calendar, datetime, feedparser, json, subprocess, sys

def words(text):
    return (text or "").split()

count = 0
for path in sys.argv[1:]:
    lines = subprocess.check_output(["xgparse", "feed.xg", path]).splitlines()
    entries = feedparser.parse(path, sanitize_html=False, resolve_relative_uris=False).entries
    for ours, theirs in zip(map(json.loads, lines), entries, strict=True):
        for field in "id", "title", "link", "summary":
            assert words(ours[field]) == words(theirs.get(field)), (path, field, ours)
        time = theirs.get("published_parsed") or dict.get(theirs, "updated_parsed")
        seconds = ours["date"] and datetime.datetime.fromisoformat(ours["date"]).timestamp()
        assert seconds == (time and calendar.timegm(time)), (path, ours)
        count += 1
print(count)
END
    assert [ "$output" -gt 50 ]
}
