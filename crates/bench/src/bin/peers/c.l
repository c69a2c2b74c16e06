%option noyywrap nounput noinput
%{
#include <stdio.h>
#include <time.h>
enum { KEYWORD = 1, NAME, NUMBER, STRING, CHARACTER, OPERATOR, PUNCTUATION };
%}
digit   [0-9]
letter  [A-Za-z_]
%%
break|case|char|const|continue|do|double|else|for|if|int|long|return|sizeof|static|struct|switch|void|while  return KEYWORD;
{letter}({letter}|{digit})*                         return NAME;
{digit}+(\.{digit}+)?([eE][-+]?{digit}+)?|0[xX][0-9A-Fa-f]+  return NUMBER;
\"([^"\\\n]|\\.)*\"                                 return STRING;
'([^'\\\n]|\\.)+'                                   return CHARACTER;
"->"|"++"|"--"|"&&"|"||"|("<<"|">>"|[-+*/%&|^<>=!])=?  return OPERATOR;
[][(){};,.?:~]                                      return PUNCTUATION;
"/*"([^*]|\*+[^*/])*\*+"/"|"//".*                   ;
[ \t\n]+                                            ;
%%
int main(int count, char **arguments) {
    struct timespec start, end;
    unsigned long long tokens = 0, sum = 0;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (count != 2 || !(yyin = fopen(arguments[1], "r"))) return 1;
    for (int token; (token = yylex()); tokens++) sum = sum * 31 + token * 1024 + yyleng;
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%f %llu tokens # %llu\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9, tokens, sum);
    return 0;
}
