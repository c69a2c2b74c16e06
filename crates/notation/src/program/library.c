// Only putch and getchar call the system. Every other routine is here.

int __ahead, __has_ahead, __status;

int __bits(float value);

int __peek(void) {
  if (!__has_ahead) __ahead = getchar();
  __has_ahead = 1;
  return __ahead;
}

int __take(int wanted) {
  if (__peek() != wanted) return 0;
  __has_ahead = 0;
  return 1;
}

int getch(void) {
  __status = __peek() < 0 ? -1 : 1;
  __has_ahead = 0;
  return __ahead;
}

int scanned(void) { return __status; }

void skipspace(void) {
  while (__take(' ') || __take('\t') || __take('\n') || __take('\r') || __take('\f')) {}
}

// The next digit, or -1.
int __digit(void) {
  if (__peek() < '0' || __ahead > '9') return -1;
  __has_ahead = 0;
  __status = 1;
  return __ahead - '0';
}

int __sign(void) {
  skipspace();
  __status = __peek() < 0 ? -1 : 0;
  return !__take('+') && __take('-') ? -1 : 1;
}

int getint(void) {
  int sign = __sign(), value = 0;
  for (int digit = __digit(); digit >= 0; digit = __digit()) value = 10 * value + digit;
  return sign * value;
}

float getfloat(void) {
  int sign = __sign(), value = 0, power = 0, is_fraction = 0;
  while (1) {
    int digit = __digit();
    if (digit < 0 && (is_fraction || !__take('.'))) break;
    if (digit < 0) is_fraction = 1;
    else if (value >= 100000000) power += !is_fraction;
    else {
      value = 10 * value + digit;
      power -= is_fraction;
    }
  }
  if (__take('e') || __take('E')) power += getint();
  float result = value;
  // Up to 1e10, a power of ten is exact.
  while (power != 0 && power > -99 && power < 99) {
    int count = power > 10 ? 10 : power < -10 ? -10 : power;
    float scale = 1;
    for (int i = 0; i < count || i < -count; i++) scale *= 10;
    result = count > 0 ? result * scale : result / scale;
    power -= count;
  }
  return sign < 0 ? -result : result;
}

void putint(int value) {
  if (value <= -10 || value >= 10) putint(value / 10);
  else if (value < 0) putch('-');
  putch('0' + (value < 0 ? -(value % 10) : value % 10));
}

// The number is a whole one times a power of two. Doubling or halving its decimal digits gives them all exactly.
void putfloat(float value, int decimals) {
  const int POINT = 150, COUNT = 190;
  int digits[COUNT] = {}, power = 0;
  if (__bits(value) < 0) {
    putch('-');
    value = -value;
  }
  if (value != value || value > 3.4028235e38) {
    putch(value != value ? 'n' : 'i');
    putch(value != value ? 'a' : 'n');
    putch(value != value ? 'n' : 'f');
    return;
  }
  for (; value > 1e8; power++) value /= 2;
  for (; value != (int) value; power--) value *= 2;
  int low = POINT, high = POINT;
  for (int whole = value; whole > 0; whole /= 10) digits[high++] = whole % 10;
  for (; power > 0; power--) {
    for (int i = low, carry = 0; i < high || carry; i++) {
      carry += 2 * digits[i];
      digits[i] = carry % 10;
      carry /= 10;
      if (i == high) high++;
    }
  }
  for (; power < 0; power++) {
    low--;
    for (int i = high - 1, rest = 0; i >= low; i--) {
      rest = 10 * rest + digits[i];
      digits[i] = rest / 2;
      rest %= 2;
    }
  }
  // A half goes to the even digit.
  int last = POINT - decimals, is_over = digits[last] % 2;
  for (int i = low; i < last - 1; i++) is_over |= digits[i] > 0;
  if (digits[last - 1] + is_over > 5) {
    int i = last;
    for (; digits[i] == 9; i++) digits[i] = 0;
    digits[i]++;
  }
  while (high > POINT && digits[high] == 0) high--;
  for (int i = high; i >= last; i--) {
    if (i == POINT - 1) putch('.');
    putch('0' + digits[i]);
  }
}

int getarray(int array[]) {
  int count = getint();
  for (int i = 0; i < count; i++) array[i] = getint();
  return count;
}

void putarray(int count, int array[]) {
  putint(count);
  putch(':');
  for (int i = 0; i < count; i++) {
    putch(' ');
    putint(array[i]);
  }
  putch('\n');
}
