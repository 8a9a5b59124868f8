<refentry id="lantern-ioc-querycap">
  <refmeta>
    <refentrytitle>ioctl LANTERN_IOC_QUERYCAP</refentrytitle>
  </refmeta>

  <refnamediv>
    <refname>LANTERN_IOC_QUERYCAP</refname>
    <refpurpose>Ask what a controller can do</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <funcsynopsis>
      <funcprototype>
        <funcdef>int <function>ioctl</function></funcdef>
        <paramdef>int <parameter>fd</parameter></paramdef>
        <paramdef>int <parameter>request</parameter></paramdef>
        <paramdef>struct lantern_capability *<parameter>argp</parameter></paramdef>
      </funcprototype>
    </funcsynopsis>
  </refsynopsisdiv>

  <refsect1>
    <title>Arguments</title>
    <variablelist>
      <varlistentry>
        <term><parameter>fd</parameter></term>
        <listitem>
          <para>An open controller.</para>
        </listitem>
      </varlistentry>
      <varlistentry>
        <term><parameter>request</parameter></term>
        <listitem>
          <para>LANTERN_IOC_QUERYCAP</para>
        </listitem>
      </varlistentry>
      <varlistentry>
        <term><parameter>argp</parameter></term>
        <listitem>
          <para>Pointer to the structure below.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>

  <refsect1>
    <title>Description</title>
    <para>Every controller answers this ioctl, so call it first: it tells a
    Lantern device from any other, and says how many lamps there are. The
    driver fills in the whole structure.</para>

    <table id="lantern-capability">
      <title>struct <structname>lantern_capability</structname></title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry>char</entry>
            <entry><structfield>name</structfield>[32]</entry>
            <entry>The name of the controller, in UTF-8 and ending with a zero
            byte.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>lamps</structfield></entry>
            <entry>How many lamps it drives. They are numbered from 0.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>flags</structfield></entry>
            <entry>What the lamps can do, as a sum of the capability flags
            below.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>reserved</structfield>[6]</entry>
            <entry>Room for later releases. Applications and drivers set it to
            zero.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>

    <table id="capability-flags">
      <title>Capability flags</title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry><constant>LANTERN_CAP_DIMMABLE</constant></entry>
            <entry>0x00000001</entry>
            <entry>The lamps have levels between off and fully on.</entry>
          </row>
          <row>
            <entry><constant>LANTERN_CAP_COLOR</constant></entry>
            <entry>0x00000002</entry>
            <entry>The lamps accept
            <constant>LANTERN_MODE_RGB</constant>.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>
  </refsect1>

  <refsect1>
    &return-value;
    <variablelist>
      <varlistentry>
        <term><errorcode>ENODEV</errorcode></term>
        <listitem>
          <para>The controller has been unplugged.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>
</refentry>
