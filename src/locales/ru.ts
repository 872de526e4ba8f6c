import type { Locale } from '../components/base/locale'

/** Russian. Model-written: corrections are welcome. */
const ru: Locale = {
  locale: 'ru',
  placeholder: 'Выберите…',
  loading: 'Загрузка…',
  empty: 'Нет вариантов',
  notNeeded: 'Не требуется',
  noMatches: 'Ничего не найдено',
  retry: 'Повторить',
  selectAll: 'Выбрать все',
  submit: 'Отправить',
  reset: 'Сбросить',
  back: 'Назад',
  done: 'Готово',
  close: 'Закрыть',
  branch: 'Открывает список',
  results: { one: '# результат', few: '# результата', many: '# результатов', other: 'Результатов: #' },
  summary: { one: 'Выбрано: #', few: 'Выбрано: #', many: 'Выбрано: #', other: 'Выбрано: #' },
  moreChips: { one: '+#', few: '+#', many: '+#', other: '+#' },
  max: {
    one: 'Выберите не более # варианта',
    few: 'Выберите не более # вариантов',
    many: 'Выберите не более # вариантов',
    other: 'Максимум вариантов: #',
  },
  minLength: {
    one: 'Введите хотя бы # символ',
    few: 'Введите хотя бы # символа',
    many: 'Введите хотя бы # символов',
    other: 'Минимум символов: #',
  },
  chooseFirst: (parents) =>
    `Сначала заполните ${parents.length > 1 ? 'поля' : 'поле'} «${parents.join('» и «')}»`,
  required: (label) => `Поле «${label}» обязательно для заполнения`,
  unmatched: (values) => `Недоступно: «${values.join('», «')}»`,
  ambiguous: (name) => `Несколько вариантов называются «${name}»`,
  tooLong: (most) => `Максимум символов: ${most}`,
  cleared: (label) => `Поле «${label}» очищено`,
  clear: (label) => `Очистить поле «${label}»`,
  search: (label) => `Поиск: ${label}`,
  remove: (label) => `Удалить: ${label}`,
  added: (label) => `Добавлено: ${label}`,
  removed: (label) => `Удалено: ${label}`,
  create: (text) => `Создать «${text}»`,
  error: ({ reason }) => reason ?? 'Не удалось загрузить список',
  unverified: (label) => `Не удалось проверить поле «${label}»`,
  unverifiedValues: 'Не удалось проверить значения',
}

export default ru
