use cime::{Dialect, ErrorKind, ReadOptions, WriteOptions};

use crate::*;

const DIALECTS: [Dialect; 4] = [Dialect::Iec, Dialect::Gbt2013, Dialect::Gbt2019, Dialect::Qgdw];

#[test]
fn every_dialect_is_written_and_found_again() {
    for name in [
        "grid/west.e",
        "cases/iec-transverse.e",
        "cases/tabs.e",
        "codec/gbt2019.e",
        "codec/layouts.e",
        "codec/increment-verbs.e",
    ] {
        let document = parse(sample(name));
        for dialect in DIALECTS {
            let again = parse(written(&document, &WriteOptions::new().dialect(dialect)));
            assert_eq!((again.dialect(), tables(&again)), (dialect, tables(&document)), "{name}");
        }
        let as_iec = written(&document, &WriteOptions::new().dialect(Dialect::Iec));
        assert!(ReadOptions::new().strict(true).parse(as_iec).is_ok(), "{name}");
    }
}

#[test]
fn each_dialect_has_its_own_look() {
    let document = parse("<E>\n<Bus::West>\n<@> id v</@>\n// note\n<#> 1 NULL</#>\n</Bus>\n</E>\n");
    let texts =
        DIALECTS.map(|dialect| String::from_utf8(written(&document, &WriteOptions::new().dialect(dialect))).unwrap());
    let expected = [
        "<! Version='1.0' Code='UTF-8' !>\n<E>\n<Bus::West>\n<@> id v</@>\n// note\n<#> 1 NULL</#>\n</Bus>\n</E>\n",
        "<! Version='1.0' Code='UTF-8' !>\n<E>\n<Bus::West>\n@ id v\n// note\n# 1 NULL\n</Bus>\n</E>\n",
        "<?xml version='1.0' encoding='UTF-8'?>\n<E Version='1.0'>\n<Bus entity='West'>\n<@> id v</@>\n<!-- note -->\n<#> 1 NULL</#>\n</Bus>\n</E>\n",
        "<! Version='1.0' Code='UTF-8' !>\n<Bus::West>\n@ id v\n// note\n# 1 -\n</Bus::West>\n",
    ];
    assert_eq!(texts, expected);
}

#[test]
fn what_a_dialect_cannot_say_is_refused_by_name() {
    let refusals = [
        ("<A>\n@ v\n$ kV\n</A>", Dialect::Iec, "units"),
        ("<A>\n@ v\n# 1\n<B>\n</B>\n</A>", Dialect::Gbt2013, "nested block `B`"),
        ("<A Area:A>\n</A>", Dialect::Gbt2019, "parent class `Area`"),
        ("<n:=Free SIZE=1>\nx\n</n:=Free>", Dialect::Iec, "free block `n`"),
        ("<A>\n<@> v</@>\n<#> 1,2</#>\n</A>", Dialect::Qgdw, "list"),
    ];
    for (text, dialect, what) in refusals {
        let error = parse(text).write(Vec::new(), &WriteOptions::new().dialect(dialect)).unwrap_err();
        assert!(error.kind() == ErrorKind::Inexpressible && error.message().contains(what), "{error}");
    }
}

#[test]
fn a_file_in_normal_spacing_is_rewritten_to_the_byte() {
    let text = "<! System='OMS' !>\r\n// title\r\n<厂站::西区 Area:A 日期='03-01'>\r\n// above\r\n@ 序号 名称 *Line\r\n% i s p\r\n$ - - -\r\n// below\r\n\
        # 1 '青石' *4:6,9\r\n*电容器::2,4\r\n<机组>\r\n@@ n k v\r\n# 1 a 1\r\n# 1 a 2\r\n</机组>\r\n# 2 - 0 // ends a row\r\n</厂站::西区>\r\n\
        <负荷::西区 名称=城南 />\r\n<n:=Free SIZE='3'>\r\na\nb\r\n</n:=Free>\r\n<T>\r\n@\ta\tb\r\n#\t1\t2\r\n</T>\r\n";
    let bytes = encoding_rs::GBK.encode(text).0.into_owned();
    assert_eq!(written(&parse(&bytes), &WriteOptions::new()), bytes);
    assert_eq!(written(&from_xml(&xml_of(&parse(&bytes))), &WriteOptions::new()), bytes);
}

#[test]
fn aligned_columns_count_chinese_characters_twice() {
    let aligned = written(&parse("<A>\n@ id name v\n# 1 青石站 1\n# 22 b 2\n</A>\n"), &WriteOptions::new().align(true));
    assert_eq!(String::from_utf8(aligned).unwrap(), "<A>\n@  id name   v\n#  1  青石站 1\n#  22 b      2\n</A>\n");
}
