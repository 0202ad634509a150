<!-- What feed.xg takes from RSS 2.0, as lines of values parted by tabs. It is spared the escapes of
     JSON and the other kinds of feed. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:dc="http://purl.org/dc/elements/1.1/"
                xmlns:content="http://purl.org/rss/1.0/modules/content/">
  <xsl:output method="text"/>
  <xsl:variable name="feed" select="normalize-space(/rss/channel/title)"/>
  <xsl:variable name="months" select="'Jan01Feb02Mar03Apr04May05Jun06Jul07Aug08Sep09Oct10Nov11Dec12'"/>

  <xsl:template match="/">
    <xsl:for-each select="rss/channel/item">
      <xsl:variable name="d" select="normalize-space(pubDate)"/>
      <xsl:value-of select="concat($feed, '&#9;', guid, '&#9;', normalize-space(title), '&#9;', link,
          '&#9;', substring($d, 13, 4), '-',
          substring(substring-after($months, substring($d, 9, 3)), 1, 2), '-', substring($d, 6, 2),
          'T', substring($d, 18, 8), substring($d, 27, 3), ':', substring($d, 30, 2),
          '&#9;', normalize-space(dc:creator | author), '&#9;')"/>
      <xsl:for-each select="category | dc:subject">
        <xsl:value-of select="concat(normalize-space(), ';')"/>
      </xsl:for-each>
      <xsl:value-of select="concat('&#9;', description, '&#9;', content:encoded, '&#9;',
                                   enclosure/@url, '&#10;')"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
