int v[10];
int count;
void swap(int a[], int i, int j) {
    int t = a[i];
    a[i] = a[j];
    a[j] = t;
    count++;
}
int partition(int a[], int low, int high) {
    int pivot = a[high];
    int i = low - 1;
    for (int j = low; j < high; j++) {
        if (a[j] <= pivot) {
            i++;
            swap(a, i, j);
        }
    }
    swap(a, i + 1, high);
    return i + 1;
}
void sort(int a[], int low, int high) {
    if (low < high) {
        int middle = partition(a, low, high);
        sort(a, low, middle - 1);
        sort(a, middle + 1, high);
    }
}
int main() {
    int n = 6;
    int i = 0;
    while (i < n) {
        v[i] = i * 7 % 5;
        i = i + 1;
    }
    sort(v, 0, n - 1);
    for (i = 0; i < n; i++)
        printf("%d ", v[i]);
    putchar(10);
    return count;
}
