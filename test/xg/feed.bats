#!/usr/bin/env bats
# The bundled grammar for RSS and Atom.

load ../helper

# usage: entries FILTER <FEED
entries() {
    xgparse feed.xg | jq -c "$1"
}

@test "RSS 2.0, with its fields in any order and among others" {
    run -0 entries . <<'END'
<rss version="2.0" xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:m="urn:media"
     xmlns:c="http://purl.org/rss/1.0/modules/content/"><channel>
  <image><title>Logo</title></image><title> The
    canal </title>
  <item><category>a</category><m:title>Not this</m:title><enclosure url="x.mp3" length="1"/>
    <c:encoded><![CDATA[<p>All</p>]]></c:encoded><title>One</title><category/>
    <guid isPermaLink="false">http://example.org/id</guid><d:creator>Desk</d:creator>
    <d:subject>b</d:subject><description>A &amp;amp; <i>B &amp; C</i></description></item>
  <item/>
</channel></rss>
END
    assert_output - <<'END'
{"feed":"The canal","id":"http://example.org/id","title":"One","link":null,"date":null,"author":"Desk","categories":["a","b"],"summary":"A &amp; <i>B &amp; C</i>","content":"<p>All</p>","enclosures":["x.mp3"]}
{"feed":"The canal","id":null,"title":null,"link":null,"date":null,"author":null,"categories":[],"summary":null,"content":null,"enclosures":[]}
END
}

@test "RSS 1.0, whose items follow the channel" {
    run -0 entries '[.feed, .id, .title, .date]' <<'END'
<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"
       xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel><title>Tides</title><items><r:Seq/></items></channel>
  <item r:about="urn:1"><dc:date>2026-01-02T03:04Z</dc:date><title>High</title></item>
</r:RDF>
END
    assert_output '["Tides","urn:1","High","2026-01-02T03:04Z"]'
}

@test "Atom, with its links, inherited author and XHTML" {
    run -0 entries '[.feed, .title, .link, .date, .author, .categories, .content, .enclosures]' <<'END'
<feed xmlns="http://www.w3.org/2005/Atom"><author><name>Office</name></author><title>Weir</title>
  <entry><source><title>Elsewhere</title></source><link rel="self" href="s"/><link href="a"/>
    <updated>2026-02-02T00:00:00Z</updated><link rel="enclosure" href="e"/><category term="t"/>
    <title type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">A <b>low</b> day</div></title>
    <content type="xhtml"><div><p>1 &lt; 2<br/><a href="?a&amp;b">x</a></p></div></content></entry>
  <entry><author><email>k@example.org</email></author></entry>
</feed>
END
    assert_output - <<'END'
["Weir","A low day","a","2026-02-02T00:00:00Z","Office",["t"],"<div><p>1 &lt; 2<br/><a href=\"?a&amp;b\">x</a></p></div>",["e"]]
["Weir",null,null,null,"k@example.org",[],null,[]]
END
}

@test "dates of RFC 822 become those of RFC 3339, and others stay" {
    cat >dates <<'END'
Tue, 03 Mar 2026 09:30:05 -0330|2026-03-03T09:30:05-03:30
13 Dec 99 9:30 EST|1999-12-13T09:30:00-05:00
Thursday,1 JANUARY 04 23:59:59 gmt|2004-01-01T23:59:59Z
Tue, 03 Mar 2026 09:30:05 +01:00|2026-03-03T09:30:05+01:00
Tue, 03 Mar 2026 09:30:05 CEST|Tue, 03 Mar 2026 09:30:05 CEST
Tue, 03 Mar 2026 09:30:05|Tue, 03 Mar 2026 09:30:05
Di, 03 Mrz 2026 09:30:05 GMT|Di, 03 Mrz 2026 09:30:05 GMT
yesterday|yesterday
END
    { echo '<rss><channel>' && sed 's,\(.*\)|.*,<item><pubDate>\1</pubDate></item>,' dates &&
        echo '</channel></rss>'; } >dates.rss
    assert_equal "$(xgparse feed.xg dates.rss | jq -r .date)" "$(cut -d '|' -f 2 dates)"
}

@test "what is no feed is refused" {
    run -1 xgparse feed.xg <<<'<html/>'
    assert_line --partial 'expects <rss>, <rdf:RDF>, <atom:feed> or <atom:entry> here, not <html>'
}
