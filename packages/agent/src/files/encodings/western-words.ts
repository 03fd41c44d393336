// Statistical detection needs a few sentences, and a file may have a single name that is not ASCII. These rules tell
// whether one word, read as Windows-1252, looks like Western text.

/** Signs of another encoding that are enough by themselves, however much Western text surrounds them. */
export const GARBLED = new RegExp(
  [
    '\ufffd',
    // A run of non-ASCII letters, as in another alphabet.
    '[¡-ÿ]{4}',
    // A symbol, or a rare capital, inside a word.
    '[a-z][‚ƒ„†‡ˆ‰‹˜›ŠŒŽŸ¡-¬¯-³µ¶¸¹¼-¿][a-z]',
    // UTF-8.
    '[ÂÃ][¡-¿]|â€',
  ].join('|'),
);

/** Windows-1250's letters as they read in Windows-1252, in places where Western languages do not put them. */
const CENTRAL_EUROPEAN = new RegExp(
  [
    /* č */ 'è[aeiouyáíéýkj]|[aáoeí]è$(?<!noè|zoè|cioè|loè)|[vnš]iè$|^è[lt]\\p{L}|[aeiouáí]èn[aoyíýá]|[aoeu]èn|ièn[ao]|ièni$|juè|èr[tk]',
    /* ć */ '[iuy]æ$|[aeo]æ(?!r)|æno|[iu]æ[aeiu]|^æ[eiou]|æw',
    /* đ */ '^ð\\p{L}|ð[au]j|ðen[aio]',
    /* ř */ '[aioáíý]ø|ø[áíý]|[pvz]ø[ei]|^øez',
    /* ě */ '[bdmnptv]ì[b-df-hj-np-tv-zšž]|^[bmnptv]ì$|[nv]ì$',
    /* ů */ '[^aeioq]ù[b-df-hj-mprtvzžš]|ùst|[kjlmpvz]ù$|[^n]dù$',
    /* ň */ '[ae]ò$|ò[ouá]',
    /* ń */ '\\p{L}ñ(?![aeiouáéíóúüy])',
    /* ś */ '[aeiouy]œ|œ[cmpwr]|^œl',
    /* ę */ '[zj]ê|ê[dk]|êb[^a]|êg[^au]|êp[^ei]|iê(?![nu])|[kw]ê$|êty',
    /* ł ą ż ź ľ ş */ '[aeiouyó][³¯¼¾º]|[³¹¯¼¾£¥][aeiouyóê]\\p{L}|\\p{L}[³¹][³¹\\p{L}]|\\p{L}¿|[ªº][a-z]{3}|[zcij]¹',
    /* ő */ 'yõ|õ$|[a-z]{2}õ[sfk]i?$|(?:cs|sz)õ|õ[czy]|[brt]õl$|õrz',
    /* ű */ '[zy]û|û[zvk]|^mû$',
    /* ă */ 'ã[b-df-hj-np-rt-y]|[bcevxz]ã$|\\p{L}{5}(?<!h|an|por|pu|cidad)ã$',
    /* ţ */ '\\p{L}þ[aei]{1,2}$|þi[aeiu]',
  ].join('|'),
  'u',
);

/** The accented letters of each Western language. A word uses those of one. */
const ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ',
  'áéíóúüñïç',
  'àçéèíïóòúü',
  'áâãàçéêíóôõúü',
  'àèéìíòóùú',
  'äöüßé',
  'æøåéèóòôüäö',
  'áæðéíóöúýþø',
  'äöåõüšž',
  'áéèëíïóöúü',
  'áäéíóôöúüýšž',
];
/** A word without any plain letter is more often Cyrillic or Chinese. These may be a Western one, or a list of letters. */
const WITHOUT_PLAIN_LETTERS = /^(?:[äöüß]+|[æøå]+|[åäö]+|[àçéèêù]+|[áéíóúñ]+|þ[áóúæý]ð?|[áæ]ð|[^ìòðþý])$/;

const RARE_SYMBOL =
  /[ƒˆ‰‹˜¤¦¨¬¯¸][^\s\d.,;:)"]|\p{L}[ˆ˜¤¦¨¬¯¸÷]|[A-Za-z][¡£°][¡-ÿ]|£[©¬º]|\p{Ll}[À-ÖØ-ÞŒŽŠŸ](?!\p{Ll}{2})/u;

/** Nothing but pairs of bytes that are each a Chinese, Japanese or Korean character. */
const BYTE_PAIRS = /(?<![A-Za-z\P{ASCII}])(?:[^\p{ASCII}€\xa0][@-~\P{ASCII}])+(?![A-Za-z\P{ASCII}])/gu;
const HAS_SYMBOL = /[^\p{ASCII}À-ÖØ-öø-ÿŠšŽžŒœ]/u;
/** Such pairs that are ordinary: units, ordinals, quoted signs, rows of one sign, and the start of a quotation. */
const ORDINARY_PAIRS =
  /^(?:[°µ£×½¼¾§±·’©®][A-Za-z]|[ºª][A-Hs]|[€£¥¢½¼¾°±×«»“”„…²³®™©§µ•·–—ºª\xa0\]|]+|«[^\p{L}]+|(.)\1+|[“‘„«¿¡–—•][AIOYaioyÀÉÈàéè]|[àéèåøØ][\xa0…»”’]|.[\xa0\]|_])$/u;

function hasOddLetters(letters: string): boolean {
  const accented = [...letters.replace(/[a-z]/g, '')];
  if (accented.length === letters.length) return !WITHOUT_PLAIN_LETTERS.test(letters);
  return !ALPHABETS.some(alphabet => accented.every(letter => alphabet.includes(letter)));
}

function isUnusual(word: string): boolean {
  const lower = word.toLowerCase();
  return (
    RARE_SYMBOL.test(word) ||
    lower.split(/[^\p{L}³¹¯¼¾£¥¿]+/u).some(part => CENTRAL_EUROPEAN.test(part)) ||
    (lower.match(/[a-zß-öø-ÿšžœ]+/g) ?? []).some(hasOddLetters) ||
    (word.match(BYTE_PAIRS) ?? []).some(pairs => HAS_SYMBOL.test(pairs) && !ORDINARY_PAIRS.test(pairs))
  );
}

/** Returns a test of whether a word of `text` is unlikely in Western text. A foreign name or a typing error may be so too. */
export function createWordTest(text: string): (word: string) => boolean {
  // Estonian has õ where Hungarian has ő, but no acute accents. Icelandic has ý where Turkish has ı, and many of them.
  const acutes = text.match(/[áéíóú]/g)?.length ?? 0;
  const mayBeHungarian = acutes > 0 && !/[äçã]/.test(text);
  const mayBeTurkish = acutes === 0 && /[çü]/.test(text);
  return word =>
    isUnusual(word) || (mayBeHungarian && /õ(?!e)/.test(word)) || (mayBeTurkish && /[ýðþ]/.test(word));
}
