<title>A piece without a root</title>
<para>Before <emphasis role="bold"> the </emphasis> list<footnote id="why"><para>A note.</para></footnote>
  <orderedlist numeration="loweralpha"><listitem><para>one</para></listitem></orderedlist>
  and after<footnoteref linkend="why"/> it, <quote>x<subscript>1</subscript></quote>.</para>
<formalpara><title>Run in.</title><para>Text.</para></formalpara>
<warning><para><ulink url="https://example.org/?a=1&amp;b=2"/> or <email>a@example.org</email></para></warning>
<programlisting>
if (a &lt; b)
	<![CDATA[c = &d; /* <e> */]]>;
</programlisting>
<screen>$ ls <co id="dir"/></screen>
<calloutlist><callout arearefs="dir"><para>Lists.</para></callout></calloutlist>
<para>An <gizmo>unknown</gizmo> element, an &unknown; entity<indexterm><primary>gizmo</primary></indexterm>.</para>
<figure><title>Shown</title><mediaobject>
  <imageobject><imagedata fileref="lamp.pdf"/></imageobject>
  <imageobject><imagedata fileref="lamp.png"/></imageobject>
  <textobject><phrase>A lamp</phrase></textobject>
</mediaobject></figure>
<mediaobject><imageobject><imagedata fileref="gone.png"/></imageobject><textobject><phrase>Stands in</phrase></textobject></mediaobject>
=== lamp.png.b64 ===
AAAA
