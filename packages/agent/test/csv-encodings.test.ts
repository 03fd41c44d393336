import { encode } from 'iconv-lite';
import { lines, serveFiles } from './csv-helpers';

const JAPANESE = {
  short: ['林', '田中', '山田 太郎', '東京', 'さくら', 'ﾀﾅｶ', 'Tシャツ', '匪屋表ケケケゲ'],
  long: [
    'ご注文の商品は本日発送いたしました。',
    'お届けまでに三日ほどかかります。',
    '色とサイズを確認してから、もう一度ご連絡ください。',
    'この筆は水彩にも油絵にも使うことができます。',
  ],
};
const RUSSIAN = {
  short: ['Ян', 'да', 'нет', 'Уфа', 'Иванов'],
  long: [
    'Ваш заказ был отправлен сегодня утром',
    'Доставка по городу занимает не более трех дней',
    'Пожалуйста проверьте цвет и размер при получении товара',
    'Эта кисть подходит для работы с акварелью',
  ],
};
const SAMPLES = {
  shift_jis: JAPANESE,
  'euc-jp': JAPANESE,
  gbk: {
    short: ['李', '王', '张伟', '北京', 'T恤'],
    long: [
      '您的订单已经在今天上午发出了。',
      '我们会在三天之内把商品送到。',
      '请在收到以后检查一下颜色和大小是不是正确。',
      '这种画笔可以用来画水彩和油画。',
    ],
  },
  big5: {
    short: ['王', '林', '陳大文', '台北'],
    long: [
      '您的訂單已經在今天上午寄出了。',
      '我們會在三天之內把商品送到。',
      '請在收到以後檢查一下顏色和大小是不是正確。',
      '這種畫筆可以用來畫水彩和油畫。',
    ],
  },
  'euc-kr': {
    short: ['김', '이', '박지성', '서울'],
    long: [
      '주문하신 상품은 오늘 아침에 발송되었습니다.',
      '배송은 사흘 정도 걸리고 있습니다.',
      '받으신 다음에 색상과 크기를 확인해 주시기 바랍니다.',
      '이 붓은 수채화와 유화에 사용할 수 있습니다.',
    ],
  },
  'windows-1251': RUSSIAN,
  'koi8-r': RUSSIAN,
  'windows-1250': {
    short: [
      'Dvořák',
      'Černý',
      'Jiří',
      'Plzeň',
      'Němec',
      'Łódź',
      'Michał',
      'Gdańsk',
      'Wiśniewski',
      'Győr',
      'Szűcs',
      'Kőrösi Géza',
      'Petrović',
      'Kovač',
      'Đorđe',
      'Braşov',
      'Bacău',
    ],
    long: [
      'Vaše objednávka byla odeslána dnes ráno a přijde příští týden',
      'Při převzetí prosím zkontrolujte barvu a počet štětců',
      'Zboží můžete vrátit do čtrnácti dnů bez udání důvodu',
      'Děkujeme za nákup a přejeme příjemné malování',
    ],
  },
};

const WESTERN =
  `José García Muñoz Ibáñez Müller Größe François Hélène Zoë Anaïs Lefèvre dernière Liège Ève Nîmes Cœur São
  João Conceição Camões permissões Inês Covilhã Niccolò Forlì Cantù caffè Søren Bjørn Ærø Næss Høie lineær Västerås
  Jyväskylä Þór Guðrún Seán België Tõnu Škoda O’Brien l’été “hello” 20°C 5€ £5m 1½ m² m³ 3×4 ±5 µm Nº 2ª ©2024 Acme™ – …
  ¿Qué? «oui» „Hallo“ §3 ÉCOLE ÅÄÖ äöü é à Ø12 café—bar År Öl Noé`.split(/\s+/);

async function start() {
  const started = await serveFiles({ engine: 'sqlite', schema: 'create table note (id AUTO_ID, body text)' });
  /** What is stored, or else the encodings that the refusal offers. */
  return async (texts, encoding, query = '') => {
    await started.db.query('delete from note');
    const { status, body } = await started.upload(`note?${query}`, encode(lines('body', ...texts), encoding));
    if (status === 200) return { stored: await started.column('note', 'body') };
    expect(body).toMatchObject({ code: 'invalid_file', option: { name: 'encoding' } });
    return { choices: body.option.choices };
  };
}

describe.each(Object.entries(SAMPLES))('a file in %s', (encoding, { short, long }) => {
  const offered = { gbk: 'gb18030', 'koi8-r': 'koi8-u' }[encoding] ?? encoding;

  it('is refused if it is short, with a choice that reads it', async () => {
    const read = await start();
    for (const text of short) {
      expect([text, await read([text], encoding)]).toEqual([
        text,
        { choices: expect.arrayContaining([offered]) },
      ]);
      expect(await read([text], encoding, `encoding=${offered}`)).toEqual({ stored: [text] });
    }
  });

  it('is recognized from a few sentences, even below many plain rows', async () => {
    const texts = [...Array(900).fill('An ordinary line of English text. '.repeat(3).trim()), ...long];
    const { stored, choices } = await (await start())(texts, encoding);
    // Most of its letters are plain, so Windows-1250 takes more text to be sure.
    if (encoding === 'windows-1250') expect(choices[0]).toBe(encoding);
    else expect(stored ?? choices).toEqual(texts);
  });
});

test('Western text is read as Windows-1252, word by word and all together', async () => {
  const read = await start();
  for (const texts of [...WESTERN.map(word => [word]), WESTERN, [...WESTERN, 'Martìnez']])
    expect(await read(texts, 'windows-1252')).toEqual({ stored: texts });
});

it('shows a doubtful word as each likely encoding reads it', async () => {
  const { upload } = await serveFiles({
    engine: 'sqlite',
    schema: 'create table person (id AUTO_ID, name text)',
  });
  const { body } = await upload('person', encode(lines('name', 'Petr Němec', 'Dvořák'), 'windows-1250'));
  expect(body.message).toContain('One word is "Němec" in windows-1250, "Nìmec" in windows-1252');
  expect(body.option.choices[0]).toBe('windows-1250');
});
