<!-- Gives each text of an English.resx a member that takes its values, so the compiler checks every key. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text" />
  <xsl:param name="namespace" />
  <xsl:param name="class" />

  <xsl:template match="/">
    <xsl:text>// &lt;auto-generated /&gt;&#10;#nullable enable&#10;</xsl:text>
    <xsl:value-of select="concat('namespace ', $namespace, ';&#10;internal static class ', $class, '&#10;{&#10;')" />
    <!-- A key with a dot names an enum's value, and is reached by Message.Of. -->
    <xsl:apply-templates select="root/data[not(contains(@name, '.'))]" />
    <xsl:text>}&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="data">
    <xsl:variable name="count" select="contains(value, '{0') + contains(value, '{1') + contains(value, '{2')
      + contains(value, '{3') + contains(value, '{4') + contains(value, '{5') + contains(value, '{6')" />
    <xsl:value-of select="concat('/// &lt;summary&gt;&lt;![CDATA[', value, ']]&gt;&lt;/summary&gt;&#10;')" />
    <xsl:value-of select="concat('public static global::ScanStation.Script.Messages.Message ', @name)" />
    <xsl:if test="$count > 0">
      <xsl:variable name="all" select="'object? a, object? b, object? c, object? d, object? e, object? f, object? g'" />
      <xsl:value-of select="concat('(', substring($all, 1, 11 * $count - 2), ')')" />
    </xsl:if>
    <xsl:value-of select="concat(' => new(&quot;', @name, '&quot;, [', substring('a,b,c,d,e,f,g', 1, 2 * $count), ']);&#10;')" />
  </xsl:template>
</xsl:stylesheet>
