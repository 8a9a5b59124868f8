<chapter id="lamp">
<title>Lamps</title>
<refentry id="lamp-g-mode">
  <refmeta><refentrytitle>ioctl LAMP_G_MODE, LAMP_S_MODE</refentrytitle></refmeta>
  <refnamediv>
    <refname>LAMP_G_MODE</refname><refname>LAMP_S_MODE</refname>
    <refpurpose>Get or set the mode</refpurpose>
  </refnamediv>
  <refsynopsisdiv>
    <funcsynopsis><funcprototype>
      <funcdef>int <function>ioctl</function></funcdef>
      <paramdef>int <parameter>fd</parameter></paramdef>
      <paramdef>int <parameter>request</parameter></paramdef>
      <paramdef>enum lamp_mode *<parameter>argp</parameter></paramdef>
    </funcprototype></funcsynopsis>
    <funcsynopsis><funcprototype>
      <funcdef>int <function>ioctl</function></funcdef>
      <paramdef>int <parameter>fd</parameter></paramdef>
      <paramdef>int <parameter>request</parameter></paramdef>
      <paramdef>const enum lamp_mode *<parameter>argp</parameter></paramdef>
    </funcprototype></funcsynopsis>
  </refsynopsisdiv>
  <refsect1>
    <title>Description</title>
    <para>Prototypes pair with names in their order.</para>
    <table id="lamp-mode">
      <title>Modes</title>
      <tgroup cols="3"><tbody>
        <row><entry><constant>LAMP_MODE_OFF</constant></entry><entry>-1</entry>
          <entry>The label of this table names enum lamp_mode.</entry></row>
      </tbody></tgroup>
    </table>
  </refsect1>
  <refsect1>
    <title>Return Value</title>
    <variablelist><varlistentry>
      <term><errorcode>EINVAL</errorcode></term>
      <listitem><para>No such mode: see <xref linkend="lamp-mode"/>.</para></listitem>
    </varlistentry></variablelist>
  </refsect1>
</refentry>
<section id="LAMP_FLASH">
  <title>LAMP_FLASH</title>
  <para>DESCRIPTION</para>
  <informaltable><tgroup cols="1"><tbody><row><entry>
    <para>An older style, with paragraphs for titles.</para>
  </entry></row></tbody></tgroup></informaltable>
  <para>SYNOPSIS</para>
  <informaltable><tgroup cols="1"><tbody><row><entry>
    <para>int ioctl(int fd, int request = LAMP_FLASH, uint32_t &#x22C6;count);</para>
  </entry></row></tbody></tgroup></informaltable>
  <para>ERRORS</para>
  <informaltable><tgroup cols="2"><tbody><row>
    <entry><para>EIO</para></entry><entry><para>The bulb is gone.</para></entry>
  </row></tbody></tgroup></informaltable>
</section>
</chapter>
