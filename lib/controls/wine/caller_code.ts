// The x64 code that works through a list of calls in a program, and the layout of that list.

/** Where the list starts, from the start of the code. */
export const LIST_OFFSET = 256;

export const MAX_OPERANDS = 5;

/**
 * The offsets in a call. `target` is a function's address, or 1 more than a slot in
 * the vtable of the first operand. The call is made only if the word at `guard`,
 * masked, is `expected`. A bit of `indirect` says that its operand is the address
 * of the argument, and then a null argument skips the call too.
 */
export const CALL = {
  target: 0,
  guard: 8,
  mask: 16,
  expected: 24,
  indirect: 32,
  operands: 40,
  result: 80,
  size: 88,
} as const;

/**
 * The list ends in a `target` of 0, a function and its argument. That function is
 * jumped to, so once it has run, no thread is in this memory or returns to it.
 */
export const END = { function: 8, argument: 16 } as const;

// deno-fmt-ignore
export const CALLER_CODE = [
  0x53, 0x48, 0x83, 0xec, 0x30,                   //          push rbx; sub rsp, 48
  0x48, 0x8d, 0x1d, 0xf4, 0x00, 0x00, 0x00,       //          lea rbx, [list]
  0x4c, 0x8b, 0x13, 0x4d, 0x85, 0xd2, 0x74, 0x73, // next:    mov r10, [rbx]; test r10, r10; jz end
  0x48, 0x8b, 0x43, 0x08, 0x48, 0x8b, 0x00,       //          mov rax, [rbx+guard]; mov rax, [rax]
  0x48, 0x23, 0x43, 0x10, 0x48, 0x3b, 0x43, 0x18, //          and rax, [rbx+mask]; cmp rax, [rbx+expected]
  0x75, 0x5c, 0x31, 0xc9,                         //          jne skip; xor ecx, ecx
  0x0f, 0xa3, 0x4b, 0x20, 0x73, 0x12,             // operand: bt [rbx+indirect], ecx; jnc direct
  0x48, 0x8b, 0x44, 0xcb, 0x28, 0x48, 0x8b, 0x00, //          mov rax, [rbx+operands+rcx*8]; mov rax, [rax]
  0x48, 0x85, 0xc0, 0x74, 0x47,                   //          test rax, rax; jz skip
  0x48, 0x89, 0x44, 0xcb, 0x28,                   //          mov [rbx+operands+rcx*8], rax
  0xff, 0xc1, 0x83, 0xf9, 0x05, 0x72, 0xe1,       // direct:  inc ecx; cmp ecx, 5; jb operand
  0x48, 0x8b, 0x4b, 0x28, 0x48, 0x8b, 0x53, 0x30, //          mov rcx, [rbx+40]; mov rdx, [rbx+48]
  0x4c, 0x8b, 0x43, 0x38, 0x4c, 0x8b, 0x4b, 0x40, //          mov r8, [rbx+56]; mov r9, [rbx+64]
  0x48, 0x8b, 0x43, 0x48,                         //          mov rax, [rbx+72]
  0x48, 0x89, 0x44, 0x24, 0x20,                   //          mov [rsp+32], rax
  0x66, 0x48, 0x0f, 0x6e, 0xca,                   //          movq xmm1, rdx
  0x66, 0x49, 0x0f, 0x6e, 0xd0,                   //          movq xmm2, r8
  0x49, 0x81, 0xfa, 0x00, 0x01, 0x00, 0x00,       //          cmp r10, 256
  0x73, 0x08, 0x48, 0x8b, 0x01,                   //          jae invoke; mov rax, [rcx]
  0x4e, 0x8b, 0x54, 0xd0, 0xf8,                   //          mov r10, [rax+r10*8-8]
  0x41, 0xff, 0xd2, 0x48, 0x89, 0x43, 0x50,       // invoke:  call r10; mov [rbx+result], rax
  0x48, 0x83, 0xc3, 0x58, 0xeb, 0x85,             // skip:    add rbx, 88; jmp next
  0x48, 0x8b, 0x43, 0x08, 0x48, 0x8b, 0x4b, 0x10, // end:     mov rax, [rbx+8]; mov rcx, [rbx+16]
  0x48, 0x83, 0xc4, 0x30, 0x5b, 0xff, 0xe0,       //          add rsp, 48; pop rbx; jmp rax
];
