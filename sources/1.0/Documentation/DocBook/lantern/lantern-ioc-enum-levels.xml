<refentry id="lantern-ioc-enum-levels">
  <refmeta>
    <refentrytitle>ioctl LANTERN_IOC_ENUM_LEVELS</refentrytitle>
  </refmeta>

  <refnamediv>
    <refname>LANTERN_IOC_ENUM_LEVELS</refname>
    <refpurpose>List the brightness ranges of a lamp</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <funcsynopsis>
      <funcprototype>
        <funcdef>int <function>ioctl</function></funcdef>
        <paramdef>int <parameter>fd</parameter></paramdef>
        <paramdef>int <parameter>request</parameter></paramdef>
        <paramdef>struct lantern_level_enum *<parameter>argp</parameter></paramdef>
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
          <para>LANTERN_IOC_ENUM_LEVELS</para>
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
    <para>Few lamps dim smoothly all the way down to darkness. Most have a few
    ranges in which they burn steadily, and flicker in between.</para>
    <para>To list them, set <structfield>lamp</structfield>, set
    <structfield>index</structfield> to 0, and call the ioctl. The driver
    fills in the rest. Add one to <structfield>index</structfield> and call
    again, until the ioctl fails with <errorcode>EINVAL</errorcode>.</para>

    <table id="lantern-level-enum">
      <title>struct <structname>lantern_level_enum</structname></title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry>__u32</entry>
            <entry><structfield>index</structfield></entry>
            <entry>Which range to return, counted from 0. Set by the
            application.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>lamp</structfield></entry>
            <entry>The lamp to ask about. Set by the application.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>mode</structfield></entry>
            <entry>The mode that the range applies to, from
            &lantern-mode;.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>min_level</structfield></entry>
            <entry>The dimmest steady level, in lumens.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>max_level</structfield></entry>
            <entry>The brightest level, in lumens.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>step</structfield></entry>
            <entry>The distance between two levels, in lumens.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>settle_ms</structfield></entry>
            <entry>How long the lamp takes to reach a new level, in
            milliseconds.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>reserved</structfield>[9]</entry>
            <entry>Room for later releases. Applications and drivers set it to
            zero.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>
  </refsect1>

  <refsect1>
    &return-value;
    <variablelist>
      <varlistentry>
        <term><errorcode>EINVAL</errorcode></term>
        <listitem>
          <para>There is no such lamp, or <structfield>index</structfield> is
          past its last range.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>
</refentry>
