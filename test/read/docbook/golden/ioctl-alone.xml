<refentry id="lamp-g-glow">
  <refmeta><refentrytitle>ioctl LAMP_G_GLOW, LAMP_S_GLOW</refentrytitle>&manvol;</refmeta>
  <refnamediv>
    <refname>LAMP_G_GLOW</refname><refname>LAMP_S_GLOW</refname>
    <refpurpose>Get or set
      the glow</refpurpose>
  </refnamediv>
  <refsynopsisdiv><funcsynopsis><funcprototype>
    <funcdef>int <function>ioctl</function></funcdef>
    <paramdef>int <parameter>fd</parameter></paramdef>
    <paramdef>&lamp-glow; *<parameter>argp</parameter></paramdef>
  </funcprototype></funcsynopsis></refsynopsisdiv>
  <refsect1>
    <title>Description</title>
    <para>After &func-open;, &LAMP-S-GLOW; takes an &lamp-glow-type; or gives an &EINVAL;.</para>
    <table id="lamp-glow">
      <title>struct <structname>lamp_glow</structname></title>
      <tgroup cols="3">&cs-str;<tbody>
        <row><entry>__u32</entry><entry><structfield>level</structfield>[2]</entry><entry>At most &frac12;.</entry></row>
      </tbody></tgroup>
    </table>
  </refsect1>
  <refsect1>
    &return-value;
    <variablelist>
      <varlistentry><term><errorcode>EBUSY</errorcode></term><listitem><para>Too hot.</para></listitem></varlistentry>
      <varlistentry><term><errorcode>EIO</errorcode></term><listitem><para>No bulb.</para></listitem></varlistentry>
    </variablelist>
  </refsect1>
</refentry>
