/* The table of named characters, searched by halving.
 *
 * A name has the value that HTML gives it today, where that is one character, and otherwise the
 * value in the XML version of the ISO sets. */
#include "event/characters.h"

#include <stdlib.h>

typedef struct {
    char name[10];
    uint16_t code;
} NamedCharacter;

/* Both tables are in strcmp's order. */
// clang-format off
static const NamedCharacter by_name[] = {
    {"AElig", 0xc6}, {"Aacgr", 0x386}, {"Aacute", 0xc1}, {"Abreve", 0x102}, {"Acirc", 0xc2},
    {"Acy", 0x410}, {"Agr", 0x391}, {"Agrave", 0xc0}, {"Alpha", 0x391}, {"Amacr", 0x100},
    {"Aogon", 0x104}, {"Aring", 0xc5}, {"Atilde", 0xc3}, {"Auml", 0xc4}, {"Barwed", 0x2306},
    {"Bcy", 0x411}, {"Beta", 0x392}, {"Bgr", 0x392}, {"CHcy", 0x427}, {"Cacute", 0x106},
    {"Cap", 0x22d2}, {"Ccaron", 0x10c}, {"Ccedil", 0xc7}, {"Ccirc", 0x108}, {"Cdot", 0x10a},
    {"Chi", 0x3a7}, {"Cup", 0x22d3}, {"DJcy", 0x402}, {"DScy", 0x405}, {"DZcy", 0x40f},
    {"Dagger", 0x2021}, {"Dcaron", 0x10e}, {"Dcy", 0x414}, {"Delta", 0x394}, {"Dgr", 0x394},
    {"Dot", 0xa8}, {"DotDot", 0x20dc}, {"Dstrok", 0x110}, {"EEacgr", 0x389}, {"EEgr", 0x397},
    {"ENG", 0x14a}, {"ETH", 0xd0}, {"Eacgr", 0x388}, {"Eacute", 0xc9}, {"Ecaron", 0x11a},
    {"Ecirc", 0xca}, {"Ecy", 0x42d}, {"Edot", 0x116}, {"Egr", 0x395}, {"Egrave", 0xc8},
    {"Emacr", 0x112}, {"Eogon", 0x118}, {"Epsilon", 0x395}, {"Eta", 0x397}, {"Euml", 0xcb},
    {"Fcy", 0x424}, {"GJcy", 0x403}, {"Gamma", 0x393}, {"Gbreve", 0x11e}, {"Gcedil", 0x122},
    {"Gcirc", 0x11c}, {"Gcy", 0x413}, {"Gdot", 0x120}, {"Gg", 0x22d9}, {"Ggr", 0x393},
    {"Gt", 0x226b}, {"HARDcy", 0x42a}, {"Hcirc", 0x124}, {"Hstrok", 0x126}, {"IEcy", 0x415},
    {"IJlig", 0x132}, {"IOcy", 0x401}, {"Iacgr", 0x38a}, {"Iacute", 0xcd}, {"Icirc", 0xce},
    {"Icy", 0x418}, {"Idigr", 0x3aa}, {"Idot", 0x130}, {"Igr", 0x399}, {"Igrave", 0xcc},
    {"Imacr", 0x12a}, {"Iogon", 0x12e}, {"Iota", 0x399}, {"Itilde", 0x128}, {"Iukcy", 0x406},
    {"Iuml", 0xcf}, {"Jcirc", 0x134}, {"Jcy", 0x419}, {"Jsercy", 0x408}, {"Jukcy", 0x404},
    {"KHcy", 0x425}, {"KHgr", 0x3a7}, {"KJcy", 0x40c}, {"Kappa", 0x39a}, {"Kcedil", 0x136},
    {"Kcy", 0x41a}, {"Kgr", 0x39a}, {"LJcy", 0x409}, {"Lacute", 0x139}, {"Lambda", 0x39b},
    {"Larr", 0x219e}, {"Lcaron", 0x13d}, {"Lcedil", 0x13b}, {"Lcy", 0x41b}, {"Lgr", 0x39b},
    {"Ll", 0x22d8}, {"Lmidot", 0x13f}, {"Lstrok", 0x141}, {"Lt", 0x226a}, {"Mcy", 0x41c},
    {"Mgr", 0x39c}, {"Mu", 0x39c}, {"NJcy", 0x40a}, {"Nacute", 0x143}, {"Ncaron", 0x147},
    {"Ncedil", 0x145}, {"Ncy", 0x41d}, {"Ngr", 0x39d}, {"Ntilde", 0xd1}, {"Nu", 0x39d},
    {"OElig", 0x152}, {"OHacgr", 0x38f}, {"OHgr", 0x3a9}, {"Oacgr", 0x38c}, {"Oacute", 0xd3},
    {"Ocirc", 0xd4}, {"Ocy", 0x41e}, {"Odblac", 0x150}, {"Ogr", 0x39f}, {"Ograve", 0xd2},
    {"Omacr", 0x14c}, {"Omega", 0x3a9}, {"Omicron", 0x39f}, {"Oslash", 0xd8}, {"Otilde", 0xd5},
    {"Ouml", 0xd6}, {"PHgr", 0x3a6}, {"PSgr", 0x3a8}, {"Pcy", 0x41f}, {"Pgr", 0x3a0},
    {"Phi", 0x3a6}, {"Pi", 0x3a0}, {"Prime", 0x2033}, {"Psi", 0x3a8}, {"Racute", 0x154},
    {"Rarr", 0x21a0}, {"Rcaron", 0x158}, {"Rcedil", 0x156}, {"Rcy", 0x420}, {"Rgr", 0x3a1},
    {"Rho", 0x3a1}, {"SHCHcy", 0x429}, {"SHcy", 0x428}, {"SOFTcy", 0x42c}, {"Sacute", 0x15a},
    {"Scaron", 0x160}, {"Scedil", 0x15e}, {"Scirc", 0x15c}, {"Scy", 0x421}, {"Sgr", 0x3a3},
    {"Sigma", 0x3a3}, {"Sub", 0x22d0}, {"Sup", 0x22d1}, {"THORN", 0xde}, {"THgr", 0x398},
    {"TSHcy", 0x40b}, {"TScy", 0x426}, {"Tau", 0x3a4}, {"Tcaron", 0x164}, {"Tcedil", 0x162},
    {"Tcy", 0x422}, {"Tgr", 0x3a4}, {"Theta", 0x398}, {"Tstrok", 0x166}, {"Uacgr", 0x38e},
    {"Uacute", 0xda}, {"Ubrcy", 0x40e}, {"Ubreve", 0x16c}, {"Ucirc", 0xdb}, {"Ucy", 0x423},
    {"Udblac", 0x170}, {"Udigr", 0x3ab}, {"Ugr", 0x3a5}, {"Ugrave", 0xd9}, {"Umacr", 0x16a},
    {"Uogon", 0x172}, {"Upsi", 0x3d2}, {"Upsilon", 0x3a5}, {"Uring", 0x16e}, {"Utilde", 0x168},
    {"Uuml", 0xdc}, {"Vcy", 0x412}, {"Vdash", 0x22a9}, {"Verbar", 0x2016}, {"Vvdash", 0x22aa},
    {"Wcirc", 0x174}, {"Xgr", 0x39e}, {"Xi", 0x39e}, {"YAcy", 0x42f}, {"YIcy", 0x407},
    {"YUcy", 0x42e}, {"Yacute", 0xdd}, {"Ycirc", 0x176}, {"Ycy", 0x42b}, {"Yuml", 0x178},
    {"ZHcy", 0x416}, {"Zacute", 0x179}, {"Zcaron", 0x17d}, {"Zcy", 0x417}, {"Zdot", 0x17b},
    {"Zeta", 0x396}, {"Zgr", 0x396}, {"aacgr", 0x3ac}, {"aacute", 0xe1}, {"abreve", 0x103},
    {"acirc", 0xe2}, {"acute", 0xb4}, {"acy", 0x430}, {"aelig", 0xe6}, {"agr", 0x3b1},
    {"agrave", 0xe0}, {"alefsym", 0x2135}, {"aleph", 0x2135}, {"alpha", 0x3b1}, {"amacr", 0x101},
    {"amalg", 0x2a3f}, {"amp", 0x26}, {"and", 0x2227}, {"ang", 0x2220}, {"ang90", 0x221f},
    {"angmsd", 0x2221}, {"angsph", 0x2222}, {"angst", 0xc5}, {"aogon", 0x105}, {"ap", 0x2248},
    {"ape", 0x224a}, {"apos", 0x27}, {"aring", 0xe5}, {"ast", 0x2a}, {"asymp", 0x2248},
    {"atilde", 0xe3}, {"auml", 0xe4}, {"b.Delta", 0x394}, {"b.Gamma", 0x393}, {"b.Lambda", 0x39b},
    {"b.Omega", 0x3a9}, {"b.Phi", 0x3a6}, {"b.Pi", 0x3a0}, {"b.Psi", 0x3a8}, {"b.Sigma", 0x3a3},
    {"b.Theta", 0x398}, {"b.Upsi", 0x3d2}, {"b.Xi", 0x39e}, {"b.alpha", 0x3b1}, {"b.beta", 0x3b2},
    {"b.chi", 0x3c7}, {"b.delta", 0x3b4}, {"b.epsi", 0x3b5}, {"b.epsis", 0x3b5}, {"b.epsiv", 0x3b5},
    {"b.eta", 0x3b7}, {"b.gamma", 0x3b3}, {"b.gammad", 0x3dc}, {"b.iota", 0x3b9},
    {"b.kappa", 0x3ba}, {"b.kappav", 0x3f0}, {"b.lambda", 0x3bb}, {"b.mu", 0x3bc}, {"b.nu", 0x3bd},
    {"b.omega", 0x3c9}, {"b.phis", 0x3c6}, {"b.phiv", 0x3d5}, {"b.pi", 0x3c0}, {"b.piv", 0x3d6},
    {"b.psi", 0x3c8}, {"b.rho", 0x3c1}, {"b.rhov", 0x3f1}, {"b.sigma", 0x3c3}, {"b.sigmav", 0x3c2},
    {"b.tau", 0x3c4}, {"b.thetas", 0x3b8}, {"b.thetav", 0x3d1}, {"b.upsi", 0x3c5}, {"b.xi", 0x3be},
    {"b.zeta", 0x3b6}, {"barwed", 0x2305}, {"bcong", 0x224c}, {"bcy", 0x431}, {"bdquo", 0x201e},
    {"becaus", 0x2235}, {"bepsi", 0x3f6}, {"bernou", 0x212c}, {"beta", 0x3b2}, {"beth", 0x2136},
    {"bgr", 0x3b2}, {"blank", 0x2423}, {"blk12", 0x2592}, {"blk14", 0x2591}, {"blk34", 0x2593},
    {"block", 0x2588}, {"bottom", 0x22a5}, {"bowtie", 0x22c8}, {"boxDL", 0x2557}, {"boxDR", 0x2554},
    {"boxDl", 0x2556}, {"boxDr", 0x2553}, {"boxH", 0x2550}, {"boxHD", 0x2566}, {"boxHU", 0x2569},
    {"boxHd", 0x2564}, {"boxHu", 0x2567}, {"boxUL", 0x255d}, {"boxUR", 0x255a}, {"boxUl", 0x255c},
    {"boxUr", 0x2559}, {"boxV", 0x2551}, {"boxVH", 0x256c}, {"boxVL", 0x2563}, {"boxVR", 0x2560},
    {"boxVh", 0x256b}, {"boxVl", 0x2562}, {"boxVr", 0x255f}, {"boxdL", 0x2555}, {"boxdR", 0x2552},
    {"boxdl", 0x2510}, {"boxdr", 0x250c}, {"boxh", 0x2500}, {"boxhD", 0x2565}, {"boxhU", 0x2568},
    {"boxhd", 0x252c}, {"boxhu", 0x2534}, {"boxuL", 0x255b}, {"boxuR", 0x2558}, {"boxul", 0x2518},
    {"boxur", 0x2514}, {"boxv", 0x2502}, {"boxvH", 0x256a}, {"boxvL", 0x2561}, {"boxvR", 0x255e},
    {"boxvh", 0x253c}, {"boxvl", 0x2524}, {"boxvr", 0x251c}, {"bprime", 0x2035}, {"breve", 0x2d8},
    {"brvbar", 0xa6}, {"bsim", 0x223d}, {"bsime", 0x22cd}, {"bsol", 0x5c}, {"bull", 0x2022},
    {"bump", 0x224e}, {"bumpe", 0x224f}, {"cacute", 0x107}, {"cap", 0x2229}, {"caret", 0x2041},
    {"caron", 0x2c7}, {"ccaron", 0x10d}, {"ccedil", 0xe7}, {"ccirc", 0x109}, {"cdot", 0x10b},
    {"cedil", 0xb8}, {"cent", 0xa2}, {"chcy", 0x447}, {"check", 0x2713}, {"chi", 0x3c7},
    {"cir", 0x25cb}, {"circ", 0x2c6}, {"cire", 0x2257}, {"clubs", 0x2663}, {"colon", 0x3a},
    {"colone", 0x2254}, {"comma", 0x2c}, {"commat", 0x40}, {"comp", 0x2201}, {"compfn", 0x2218},
    {"cong", 0x2245}, {"conint", 0x222e}, {"coprod", 0x2210}, {"copy", 0xa9}, {"copysr", 0x2117},
    {"crarr", 0x21b5}, {"cross", 0x2717}, {"cuepr", 0x22de}, {"cuesc", 0x22df}, {"cularr", 0x21b6},
    {"cup", 0x222a}, {"cupre", 0x227c}, {"curarr", 0x21b7}, {"curren", 0xa4}, {"cuvee", 0x22ce},
    {"cuwed", 0x22cf}, {"dArr", 0x21d3}, {"dagger", 0x2020}, {"daleth", 0x2138}, {"darr", 0x2193},
    {"darr2", 0x21ca}, {"dash", 0x2010}, {"dashv", 0x22a3}, {"dblac", 0x2dd}, {"dcaron", 0x10f},
    {"dcy", 0x434}, {"deg", 0xb0}, {"delta", 0x3b4}, {"dgr", 0x3b4}, {"dharl", 0x21c3},
    {"dharr", 0x21c2}, {"diam", 0x22c4}, {"diams", 0x2666}, {"die", 0xa8}, {"divide", 0xf7},
    {"divonx", 0x22c7}, {"djcy", 0x452}, {"dlarr", 0x2199}, {"dlcorn", 0x231e}, {"dlcrop", 0x230d},
    {"dollar", 0x24}, {"dot", 0x2d9}, {"drarr", 0x2198}, {"drcorn", 0x231f}, {"drcrop", 0x230c},
    {"dscy", 0x455}, {"dstrok", 0x111}, {"dtri", 0x25bf}, {"dtrif", 0x25be}, {"dzcy", 0x45f},
    {"eDot", 0x2251}, {"eacgr", 0x3ad}, {"eacute", 0xe9}, {"ecaron", 0x11b}, {"ecir", 0x2256},
    {"ecirc", 0xea}, {"ecolon", 0x2255}, {"ecy", 0x44d}, {"edot", 0x117}, {"eeacgr", 0x3ae},
    {"eegr", 0x3b7}, {"efDot", 0x2252}, {"egr", 0x3b5}, {"egrave", 0xe8}, {"egs", 0x2a96},
    {"ell", 0x2113}, {"els", 0x2a95}, {"emacr", 0x113}, {"empty", 0x2205}, {"emsp", 0x2003},
    {"emsp13", 0x2004}, {"emsp14", 0x2005}, {"eng", 0x14b}, {"ensp", 0x2002}, {"eogon", 0x119},
    {"epsi", 0x3b5}, {"epsilon", 0x3b5}, {"epsis", 0x220a}, {"epsiv", 0x3f5}, {"equals", 0x3d},
    {"equiv", 0x2261}, {"erDot", 0x2253}, {"esdot", 0x2250}, {"eta", 0x3b7}, {"eth", 0xf0},
    {"euml", 0xeb}, {"euro", 0x20ac}, {"excl", 0x21}, {"exist", 0x2203}, {"fcy", 0x444},
    {"female", 0x2640}, {"ffilig", 0xfb03}, {"fflig", 0xfb00}, {"ffllig", 0xfb04},
    {"filig", 0xfb01}, {"flat", 0x266d}, {"fllig", 0xfb02}, {"fnof", 0x192}, {"forall", 0x2200},
    {"fork", 0x22d4}, {"frac12", 0xbd}, {"frac13", 0x2153}, {"frac14", 0xbc}, {"frac15", 0x2155},
    {"frac16", 0x2159}, {"frac18", 0x215b}, {"frac23", 0x2154}, {"frac25", 0x2156},
    {"frac34", 0xbe}, {"frac35", 0x2157}, {"frac38", 0x215c}, {"frac45", 0x2158},
    {"frac56", 0x215a}, {"frac58", 0x215d}, {"frac78", 0x215e}, {"frasl", 0x2044},
    {"frown", 0x2322}, {"gE", 0x2267}, {"gEl", 0x2a8c}, {"gacute", 0x1f5}, {"gamma", 0x3b3},
    {"gammad", 0x3dd}, {"gap", 0x2a86}, {"gbreve", 0x11f}, {"gcirc", 0x11d}, {"gcy", 0x433},
    {"gdot", 0x121}, {"ge", 0x2265}, {"gel", 0x22db}, {"ges", 0x2a7e}, {"ggr", 0x3b3},
    {"gimel", 0x2137}, {"gjcy", 0x453}, {"gl", 0x2277}, {"gnE", 0x2269}, {"gnap", 0x2a8a},
    {"gne", 0x2a88}, {"gnsim", 0x22e7}, {"grave", 0x60}, {"gsdot", 0x22d7}, {"gsim", 0x2273},
    {"gt", 0x3e}, {"gvnE", 0x2269}, {"hArr", 0x21d4}, {"hairsp", 0x200a}, {"half", 0xbd},
    {"hamilt", 0x210b}, {"hardcy", 0x44a}, {"harr", 0x2194}, {"harrw", 0x21ad}, {"hcirc", 0x125},
    {"hearts", 0x2665}, {"hellip", 0x2026}, {"horbar", 0x2015}, {"hstrok", 0x127},
    {"hybull", 0x2043}, {"hyphen", 0x2010}, {"iacgr", 0x3af}, {"iacute", 0xed}, {"icirc", 0xee},
    {"icy", 0x438}, {"idiagr", 0x390}, {"idigr", 0x3ca}, {"iecy", 0x435}, {"iexcl", 0xa1},
    {"iff", 0x21d4}, {"igr", 0x3b9}, {"igrave", 0xec}, {"ijlig", 0x133}, {"imacr", 0x12b},
    {"image", 0x2111}, {"incare", 0x2105}, {"infin", 0x221e}, {"inodot", 0x131}, {"int", 0x222b},
    {"intcal", 0x22ba}, {"iocy", 0x451}, {"iogon", 0x12f}, {"iota", 0x3b9}, {"iquest", 0xbf},
    {"isin", 0x2208}, {"itilde", 0x129}, {"iukcy", 0x456}, {"iuml", 0xef}, {"jcirc", 0x135},
    {"jcy", 0x439}, {"jnodot", 0x237}, {"jsercy", 0x458}, {"jukcy", 0x454}, {"kappa", 0x3ba},
    {"kappav", 0x3f0}, {"kcedil", 0x137}, {"kcy", 0x43a}, {"kgr", 0x3ba}, {"kgreen", 0x138},
    {"khcy", 0x445}, {"khgr", 0x3c7}, {"kjcy", 0x45c}, {"lAarr", 0x21da}, {"lArr", 0x21d0},
    {"lE", 0x2266}, {"lEg", 0x2a8b}, {"lacute", 0x13a}, {"lagran", 0x2112}, {"lambda", 0x3bb},
    {"lang", 0x27e8}, {"lap", 0x2a85}, {"laquo", 0xab}, {"larr", 0x2190}, {"larr2", 0x21c7},
    {"larrhk", 0x21a9}, {"larrlp", 0x21ab}, {"larrtl", 0x21a2}, {"lcaron", 0x13e},
    {"lcedil", 0x13c}, {"lceil", 0x2308}, {"lcub", 0x7b}, {"lcy", 0x43b}, {"ldot", 0x22d6},
    {"ldquo", 0x201c}, {"ldquor", 0x201e}, {"le", 0x2264}, {"leg", 0x22da}, {"les", 0x2a7d},
    {"lfloor", 0x230a}, {"lg", 0x2276}, {"lgr", 0x3bb}, {"lhard", 0x21bd}, {"lharu", 0x21bc},
    {"lhblk", 0x2584}, {"ljcy", 0x459}, {"lmidot", 0x140}, {"lnE", 0x2268}, {"lnap", 0x2a89},
    {"lne", 0x2a87}, {"lnsim", 0x22e6}, {"lowast", 0x2217}, {"lowbar", 0x5f}, {"loz", 0x25ca},
    {"lozf", 0x29eb}, {"lpar", 0x28}, {"lpargt", 0x29a0}, {"lrarr2", 0x21c6}, {"lrhar2", 0x21cb},
    {"lrm", 0x200e}, {"lsaquo", 0x2039}, {"lsh", 0x21b0}, {"lsim", 0x2272}, {"lsqb", 0x5b},
    {"lsquo", 0x2018}, {"lsquor", 0x201a}, {"lstrok", 0x142}, {"lt", 0x3c}, {"lthree", 0x22cb},
    {"ltimes", 0x22c9}, {"ltri", 0x25c3}, {"ltrie", 0x22b4}, {"ltrif", 0x25c2}, {"lvnE", 0x2268},
    {"macr", 0xaf}, {"male", 0x2642}, {"malt", 0x2720}, {"map", 0x21a6}, {"marker", 0x25ae},
    {"mcy", 0x43c}, {"mdash", 0x2014}, {"mgr", 0x3bc}, {"micro", 0xb5}, {"mid", 0x2223},
    {"middot", 0xb7}, {"minus", 0x2212}, {"minusb", 0x229f}, {"mldr", 0x2026}, {"mnplus", 0x2213},
    {"models", 0x22a7}, {"mu", 0x3bc}, {"mumap", 0x22b8}, {"nVDash", 0x22af}, {"nVdash", 0x22ae},
    {"nabla", 0x2207}, {"nacute", 0x144}, {"nap", 0x2249}, {"napos", 0x149}, {"natur", 0x266e},
    {"nbsp", 0xa0}, {"ncaron", 0x148}, {"ncedil", 0x146}, {"ncong", 0x2247}, {"ncy", 0x43d},
    {"ndash", 0x2013}, {"ne", 0x2260}, {"nearr", 0x2197}, {"nequiv", 0x2262}, {"nexist", 0x2204},
    {"ngE", 0x2271}, {"nge", 0x2271}, {"nges", 0x2271}, {"ngr", 0x3bd}, {"ngt", 0x226f},
    {"nhArr", 0x21ce}, {"nharr", 0x21ae}, {"ni", 0x220b}, {"njcy", 0x45a}, {"nlArr", 0x21cd},
    {"nlE", 0x2270}, {"nlarr", 0x219a}, {"nldr", 0x2025}, {"nle", 0x2270}, {"nles", 0x2270},
    {"nlt", 0x226e}, {"nltri", 0x22ea}, {"nltrie", 0x22ec}, {"nmid", 0x2224}, {"not", 0xac},
    {"notin", 0x2209}, {"npar", 0x2226}, {"npr", 0x2280}, {"npre", 0x22e0}, {"nrArr", 0x21cf},
    {"nrarr", 0x219b}, {"nrtri", 0x22eb}, {"nrtrie", 0x22ed}, {"nsc", 0x2281}, {"nsce", 0x22e1},
    {"nsim", 0x2241}, {"nsime", 0x2244}, {"nsmid", 0x2224}, {"nspar", 0x2226}, {"nsub", 0x2284},
    {"nsubE", 0x2288}, {"nsube", 0x2288}, {"nsup", 0x2285}, {"nsupE", 0x2289}, {"nsupe", 0x2289},
    {"ntilde", 0xf1}, {"nu", 0x3bd}, {"num", 0x23}, {"numero", 0x2116}, {"numsp", 0x2007},
    {"nvDash", 0x22ad}, {"nvdash", 0x22ac}, {"nwarr", 0x2196}, {"oS", 0x24c8}, {"oacgr", 0x3cc},
    {"oacute", 0xf3}, {"oast", 0x229b}, {"ocir", 0x229a}, {"ocirc", 0xf4}, {"ocy", 0x43e},
    {"odash", 0x229d}, {"odblac", 0x151}, {"odot", 0x2299}, {"oelig", 0x153}, {"ogon", 0x2db},
    {"ogr", 0x3bf}, {"ograve", 0xf2}, {"ohacgr", 0x3ce}, {"ohgr", 0x3c9}, {"ohm", 0x3a9},
    {"olarr", 0x21ba}, {"oline", 0x203e}, {"omacr", 0x14d}, {"omega", 0x3c9}, {"omicron", 0x3bf},
    {"ominus", 0x2296}, {"oplus", 0x2295}, {"or", 0x2228}, {"orarr", 0x21bb}, {"order", 0x2134},
    {"ordf", 0xaa}, {"ordm", 0xba}, {"oslash", 0xf8}, {"osol", 0x2298}, {"otilde", 0xf5},
    {"otimes", 0x2297}, {"ouml", 0xf6}, {"par", 0x2225}, {"para", 0xb6}, {"part", 0x2202},
    {"pcy", 0x43f}, {"percnt", 0x25}, {"period", 0x2e}, {"permil", 0x2030}, {"perp", 0x22a5},
    {"pgr", 0x3c0}, {"phgr", 0x3c6}, {"phi", 0x3c6}, {"phis", 0x3c6}, {"phiv", 0x3d5},
    {"phmmat", 0x2133}, {"phone", 0x260e}, {"pi", 0x3c0}, {"piv", 0x3d6}, {"planck", 0x210f},
    {"plus", 0x2b}, {"plusb", 0x229e}, {"plusdo", 0x2214}, {"plusmn", 0xb1}, {"pound", 0xa3},
    {"pr", 0x227a}, {"prap", 0x2ab7}, {"pre", 0x2aaf}, {"prime", 0x2032}, {"prnE", 0x2ab5},
    {"prnap", 0x2ab9}, {"prnsim", 0x22e8}, {"prod", 0x220f}, {"prop", 0x221d}, {"prsim", 0x227e},
    {"psgr", 0x3c8}, {"psi", 0x3c8}, {"puncsp", 0x2008}, {"quest", 0x3f}, {"quot", 0x22},
    {"rAarr", 0x21db}, {"rArr", 0x21d2}, {"racute", 0x155}, {"radic", 0x221a}, {"rang", 0x27e9},
    {"raquo", 0xbb}, {"rarr", 0x2192}, {"rarr2", 0x21c9}, {"rarrhk", 0x21aa}, {"rarrlp", 0x21ac},
    {"rarrtl", 0x21a3}, {"rarrw", 0x219d}, {"rcaron", 0x159}, {"rcedil", 0x157}, {"rceil", 0x2309},
    {"rcub", 0x7d}, {"rcy", 0x440}, {"rdquo", 0x201d}, {"rdquor", 0x201d}, {"real", 0x211c},
    {"rect", 0x25ad}, {"reg", 0xae}, {"rfloor", 0x230b}, {"rgr", 0x3c1}, {"rhard", 0x21c1},
    {"rharu", 0x21c0}, {"rho", 0x3c1}, {"rhov", 0x3f1}, {"ring", 0x2da}, {"rlarr2", 0x21c4},
    {"rlhar2", 0x21cc}, {"rlm", 0x200f}, {"rpar", 0x29}, {"rpargt", 0x2994}, {"rsaquo", 0x203a},
    {"rsh", 0x21b1}, {"rsqb", 0x5d}, {"rsquo", 0x2019}, {"rsquor", 0x2019}, {"rthree", 0x22cc},
    {"rtimes", 0x22ca}, {"rtri", 0x25b9}, {"rtrie", 0x22b5}, {"rtrif", 0x25b8}, {"rx", 0x211e},
    {"sacute", 0x15b}, {"samalg", 0x2210}, {"sbquo", 0x201a}, {"sbsol", 0xfe68}, {"sc", 0x227b},
    {"scap", 0x2ab8}, {"scaron", 0x161}, {"sccue", 0x227d}, {"sce", 0x2ab0}, {"scedil", 0x15f},
    {"scirc", 0x15d}, {"scnE", 0x2ab6}, {"scnap", 0x2aba}, {"scnsim", 0x22e9}, {"scsim", 0x227f},
    {"scy", 0x441}, {"sdot", 0x22c5}, {"sdotb", 0x22a1}, {"sect", 0xa7}, {"semi", 0x3b},
    {"setmn", 0x2216}, {"sext", 0x2736}, {"sfgr", 0x3c2}, {"sfrown", 0x2322}, {"sgr", 0x3c3},
    {"sharp", 0x266f}, {"shchcy", 0x449}, {"shcy", 0x448}, {"shy", 0xad}, {"sigma", 0x3c3},
    {"sigmaf", 0x3c2}, {"sigmav", 0x3c2}, {"sim", 0x223c}, {"sime", 0x2243}, {"smid", 0x2223},
    {"smile", 0x2323}, {"softcy", 0x44c}, {"sol", 0x2f}, {"spades", 0x2660}, {"spar", 0x2225},
    {"sqcap", 0x2293}, {"sqcup", 0x2294}, {"sqsub", 0x228f}, {"sqsube", 0x2291}, {"sqsup", 0x2290},
    {"sqsupe", 0x2292}, {"squ", 0x25a1}, {"square", 0x25a1}, {"squf", 0x25aa}, {"ssetmn", 0x2216},
    {"ssmile", 0x2323}, {"sstarf", 0x22c6}, {"star", 0x2606}, {"starf", 0x2605}, {"sub", 0x2282},
    {"subE", 0x2ac5}, {"sube", 0x2286}, {"subnE", 0x2acb}, {"subne", 0x228a}, {"sum", 0x2211},
    {"sung", 0x266a}, {"sup", 0x2283}, {"sup1", 0xb9}, {"sup2", 0xb2}, {"sup3", 0xb3},
    {"supE", 0x2ac6}, {"supe", 0x2287}, {"supnE", 0x2acc}, {"supne", 0x228b}, {"szlig", 0xdf},
    {"target", 0x2316}, {"tau", 0x3c4}, {"tcaron", 0x165}, {"tcedil", 0x163}, {"tcy", 0x442},
    {"tdot", 0x20db}, {"telrec", 0x2315}, {"tgr", 0x3c4}, {"there4", 0x2234}, {"theta", 0x3b8},
    {"thetas", 0x3b8}, {"thetasym", 0x3d1}, {"thetav", 0x3d1}, {"thgr", 0x3b8}, {"thinsp", 0x2009},
    {"thkap", 0x2248}, {"thksim", 0x223c}, {"thorn", 0xfe}, {"tilde", 0x2dc}, {"times", 0xd7},
    {"timesb", 0x22a0}, {"top", 0x22a4}, {"tprime", 0x2034}, {"trade", 0x2122}, {"trie", 0x225c},
    {"tscy", 0x446}, {"tshcy", 0x45b}, {"tstrok", 0x167}, {"twixt", 0x226c}, {"uArr", 0x21d1},
    {"uacgr", 0x3cd}, {"uacute", 0xfa}, {"uarr", 0x2191}, {"uarr2", 0x21c8}, {"ubrcy", 0x45e},
    {"ubreve", 0x16d}, {"ucirc", 0xfb}, {"ucy", 0x443}, {"udblac", 0x171}, {"udiagr", 0x3b0},
    {"udigr", 0x3cb}, {"ugr", 0x3c5}, {"ugrave", 0xf9}, {"uharl", 0x21bf}, {"uharr", 0x21be},
    {"uhblk", 0x2580}, {"ulcorn", 0x231c}, {"ulcrop", 0x230f}, {"umacr", 0x16b}, {"uml", 0xa8},
    {"uogon", 0x173}, {"uplus", 0x228e}, {"upsi", 0x3c5}, {"upsih", 0x3d2}, {"upsilon", 0x3c5},
    {"urcorn", 0x231d}, {"urcrop", 0x230e}, {"uring", 0x16f}, {"utilde", 0x169}, {"utri", 0x25b5},
    {"utrif", 0x25b4}, {"uuml", 0xfc}, {"vArr", 0x21d5}, {"vDash", 0x22a8}, {"varr", 0x2195},
    {"vcy", 0x432}, {"vdash", 0x22a2}, {"veebar", 0x22bb}, {"vellip", 0x22ee}, {"verbar", 0x7c},
    {"vltri", 0x22b2}, {"vprime", 0x2032}, {"vprop", 0x221d}, {"vrtri", 0x22b3}, {"vsubnE", 0x2acb},
    {"vsubne", 0x228a}, {"vsupnE", 0x228b}, {"vsupne", 0x228b}, {"wcirc", 0x175},
    {"wedgeq", 0x2259}, {"weierp", 0x2118}, {"wreath", 0x2240}, {"xcirc", 0x25ef},
    {"xdtri", 0x25bd}, {"xgr", 0x3be}, {"xhArr", 0x27fa}, {"xharr", 0x27f7}, {"xi", 0x3be},
    {"xlArr", 0x27f8}, {"xrArr", 0x27f9}, {"xutri", 0x25b3}, {"yacute", 0xfd}, {"yacy", 0x44f},
    {"ycirc", 0x177}, {"ycy", 0x44b}, {"yen", 0xa5}, {"yicy", 0x457}, {"yucy", 0x44e},
    {"yuml", 0xff}, {"zacute", 0x17a}, {"zcaron", 0x17e}, {"zcy", 0x437}, {"zdot", 0x17c},
    {"zeta", 0x3b6}, {"zgr", 0x3b6}, {"zhcy", 0x436}, {"zwj", 0x200d}, {"zwnj", 0x200c},
};
// clang-format on

/* The ISO texts that are not their entity's name, and those by which SGML documents mean the
 * ASCII character: LinuxDoc makes [tilde ] of every typed tilde. */
static const NamedCharacter by_text[] = {{"ballot", 0x2717}, {"circ", '^'},   {"emsp3", 0x2004},
                                         {"emsp4", 0x2005},  {"hyphen", '-'}, {"tilde", '~'}};

static int compare_names(const void *a, const void *b) {
    return strcmp(((const NamedCharacter *)a)->name, ((const NamedCharacter *)b)->name);
}

static uint32_t look_up(const NamedCharacter *table, size_t count, Span name) {
    NamedCharacter key = {0};
    if (!name.length || name.length >= sizeof key.name || memchr(name.text, 0, name.length))
        return NONE;
    memcpy(key.name, name.text, name.length);
    const NamedCharacter *found = bsearch(&key, table, count, sizeof key, compare_names);
    return found ? found->code : NONE;
}

uint32_t character_named(Span name) {
    return look_up(by_name, COUNT_OF(by_name), name);
}

Span sdata_label(Span text) {
    bool is_bracketed = text.length > 2 && text.text[0] == '[' && span_end(text)[-1] == ']';
    return is_bracketed ? span_trim((Span){text.text + 1, text.length - 2}) : text;
}

Span characters_of_sdata(Span text, char room[static UTF8_LONGEST]) {
    static const char *const logos[][2] = {
        {"tex", "TeX"}, {"latex", "LaTeX"}, {"latexe", "LaTeX2e"}}; /* LinuxDoc's */
    Span label = sdata_label(text);
    if (label.length == text.length)
        return NO_SPAN;
    uint32_t code = look_up(by_text, COUNT_OF(by_text), label);
    code = code != NONE ? code : character_named(label);
    if (code != NONE)
        return (Span){room, utf8_encode(code, room)};
    for (size_t i = 0; i < COUNT_OF(logos); i++)
        if (span_is(label, logos[i][0]))
            return span_of(logos[i][1]);
    return symbol_named(label);
}
